using System.Buffers;
using System.Text;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Translation;
using static System.FormattableString;

namespace CnfPrep.Formats;

/// <summary>Reads FeatureIDE's constraints, and words each as UVL would, after its description if it has one.</summary>
internal sealed class FeatureIdeRules(XmlCursor xml, FeatureModel model, List<Diagnostic> notes)
{
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(" !&|(),");

    private readonly Stack<Operator> _open = [];
    private readonly FlatList<Literal> _operands = new();
    private readonly StringBuilder _text = new();
    private readonly List<string> _named = [];

    public void ReadAll()
    {
        while (xml.NextChild())
        {
            if (xml.Name == "rule")
                xml.Place.Locating(ReadRule);
            else if (FeatureIdeReader.IsDecoration(xml.Name))
                xml.Skip();
            else
                throw xml.Unsupported("among the constraints");
        }
    }

    /// <summary>How tightly an operator binds, and what stands between its operands.</summary>
    private static (int Precedence, string Separator)? FormOf(string element) => element switch
    {
        "eq" => (1, " <=> "),
        "imp" => (1, " => "),
        "disj" => (2, " | "),
        "conj" => (3, " & "),
        "not" => (4, ""),
        "atmost1" => (5, ", "),
        _ => null,
    };

    private void ReadRule()
    {
        var place = xml.Place;
        var description = "";
        _operands.Clear();
        _text.Clear();
        _named.Clear();
        while (true)
        {
            if (!xml.NextChild())
            {
                if (_open.Count == 0)
                    break;
                Close(_open.Pop());
            }
            else if (_open.Count == 0 && xml.Name == "description")
            {
                description = RuleText.OneLine(xml.ReadText());
            }
            else if (FeatureIdeReader.IsDecoration(xml.Name))
            {
                xml.Skip();
            }
            else
            {
                ReadOperand();
            }
        }

        if (_operands.Count == 0)
        {
            notes.Add(place.Note("This <rule> holds no formula, so it constrains nothing."));
            return;
        }

        if (_operands.Count > 1)
            throw place.Error(ModelCodes.Syntax, $"A <rule> holds one formula, and this one holds {_operands.Count}.");
        var rule = place.Constraint(_text.ToString(), description, [.. _named.Distinct()]);
        model.Constrain(new Condition(_operands[0], default), rule);
    }

    private void ReadOperand()
    {
        if (_open.TryPeek(out var parent) && _operands.Count > parent.FirstOperand)
            _text.Append(parent.Form.Separator);
        if (xml.Name == "var")
        {
            ReadVariable();
            return;
        }

        var element = xml.Name;
        var form = FormOf(element) ?? throw xml.Unsupported("in a rule");
        var outer = parent is null || parent.Element == "atmost1" ? 0 : parent.Form.Precedence;
        var needsBrackets = form.Precedence < outer || (form.Precedence == 1 && outer == 1);
        _text.Append(element == "not" ? "!" : element == "atmost1" ? "at most one of (" : needsBrackets ? "(" : "");
        _open.Push(new Operator(element, form, xml.Place, _operands.Count, needsBrackets || element == "atmost1"));
    }

    private void ReadVariable()
    {
        var place = xml.Place;
        var written = xml.ReadText();
        var name = model.Find(written) is null ? NameQuoting.Trim(written) : written;
        var feature = model.Find(name)
            ?? throw place.Error(
                ModelCodes.UnknownName, $"No feature is called '{name}'.{Suggestion(name)}");
        _named.Add(name);
        _operands.Add(model.TermOf(feature));
        _text.Append(name.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{name}\"" : name);
    }

    private string Suggestion(string name) =>
        NearestWords.Suggestion(name, model.Features.Select(feature => feature.Name));

    private void Close(Operator closed)
    {
        var graph = model.Graph;
        ReadOnlySpan<Literal> operands = _operands.Span[closed.FirstOperand..];
        var term = (closed.Element, operands.Length) switch
        {
            ("not", 1) => ~operands[0],
            ("imp", 2) => graph.Implies(operands[0], operands[1]),
            ("eq", 2) => graph.Iff(operands[0], operands[1]),
            ("conj", _) => graph.And(operands),
            ("disj", _) => graph.Or(operands),
            ("atmost1", _) => Cardinality.AtMost(graph, 1, operands),
            _ => throw closed.Place.Error(
                ModelCodes.Syntax,
                $"<{closed.Element}> takes {(closed.Element == "not" ? "one operand" : "two operands")},",
                Invariant($"not {operands.Length}.")),
        };
        _text.Append(
            operands.IsEmpty && closed.Element != "atmost1" ? (term == TermGraph.True ? "true" : "false") : "");
        _text.Append(closed.HasBrackets ? ")" : "");
        _operands.Truncate(closed.FirstOperand);
        _operands.Add(term);
    }

    private sealed record Operator(
        string Element, (int Precedence, string Separator) Form, Place Place, int FirstOperand, bool HasBrackets);
}

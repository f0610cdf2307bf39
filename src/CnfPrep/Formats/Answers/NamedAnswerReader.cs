using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Reads models in the form of <see cref="ModelFormat.Names"/>: a line <c>NAME = true</c> for each name.
/// </summary>
internal static class NamedAnswerReader
{
    private const int Window = 1 << 16;
    private const string Status = "s SATISFIABLE";

    /// <summary>Whether the first line that is no comment and no status gives a name its value.</summary>
    public static bool IsAhead(TextCursor text, VariableWords words)
    {
        var lines = CommentReader.Decode(text.Peek(Window)).Split('\r', '\n').Select(NameQuoting.Trim).ToList();
        var first = lines.Find(line => !IsSkipped(line) && !IsStatus(line));
        var isOfFeature = Split(first ?? "", 0) is { } value
            && words.Names.Tree?.NodeCalled(value.Word)?.Code is not null;
        return first is not null
            && (IsValue(first) || isOfFeature)
            && !lines.Exists(line => line is ['v', ' ', ..] && !IsValue(line));
    }

    public static bool IsValueLine(TextCursor text) => IsValue(CommentReader.Decode(text.PeekLine(Window)));

    public static SolverAnswer Read(TextCursor text, VariableWords words)
    {
        List<List<NamedValue>> models = [[]];
        for (; text.SkipWhitespace() != TextCursor.End; text.SkipLine())
        {
            var bytes = text.PeekLine(NameLines.MaxLine);
            if (bytes.IsEmpty)
            {
                throw text.Error(
                    InputCodes.PastLimit, $"The line is longer than the limit of {NameLines.MaxLine >> 20} MiB.");
            }

            var line = NameQuoting.Trim(CommentReader.Decode(bytes));
            if (IsStatus(line))
            {
                models.Add([]);
            }
            else if (!IsSkipped(line))
            {
                models[^1].Add(Split(line, text.Line) ?? throw text.Error(
                    AnswerCodes.Malformed, $"Expected a line such as 'Sunroof = true'."));
            }
        }

        models.RemoveAll(values => values.Count == 0);
        var form = new OrderForm(HasBareNames: false);
        if (words.Names.AreFeatures)
        {
            return SolverAnswer.Of(
                models.ConvertAll(values => Order.Of(values, null, form, words, text.Name)), text.Name);
        }

        var literals = models.ConvertAll(values => NamedValue.LiteralsOf(values, words, form.HasBareNames, text.Name));
        return new SolverAnswer(SolveStatus.Satisfiable, literals, text.Name) { IsByName = true };

        // A name can begin like a comment.
        bool IsSkipped(string line) =>
            NamedAnswerReader.IsSkipped(line) || (LooksLikeComment(line) && !NamesSomething(line));

        bool NamesSomething(string line) => words.HasReading(Split(line, 0)!.Word, isSigned: true);
    }

    private static bool IsStatus(string line) =>
        RuleText.OneLine(line).Equals(Status, StringComparison.OrdinalIgnoreCase);

    private static bool LooksLikeComment(string line) => line is ['#', ..] or ['c', ' ', ..] or "c";

    private static bool IsSkipped(string line) => line.Length == 0 || (LooksLikeComment(line) && !IsValue(line));

    private static bool IsValue(string line) => Split(line, 0) is { Text: var text }
        && (NamedValue.TruthOf(text) is not null || !text.AsSpan().ContainsAnyExcept('0', '1'));

    /// <summary>Where the text in quotes begins that ends a line; or else the line's last position.</summary>
    private static int OpeningQuote(string line)
    {
        for (var position = line.Length - 2; line is [.., '"'] && position > 0; position--)
        {
            if (line[position] == '"' && line[--position] != '"')
                return position;
        }

        return line.Length - 1;
    }

    private static NamedValue? Split(string line, long number)
    {
        var sign = line.LastIndexOf('=', OpeningQuote(line));
        if (sign < 1 || sign == line.Length - 1)
            return null;
        return new NamedValue(NameQuoting.Trim(line[..sign]), NameQuoting.Trim(line[(sign + 1)..]), number);
    }
}

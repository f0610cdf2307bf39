using CnfPrep.Formulas;
using CnfPrep.Translation;

namespace CnfPrep.Formats;

/// <summary>
/// Reads the braces after a feature. As in UVL's reference implementation, <c>constraint</c> and <c>constraints</c> are
/// attributes: only the last of each name counts, and only as the feature's own.
/// </summary>
internal sealed class UvlAttributeParser(
    UvlLexer lexer, UvlFile file, UvlConstraintParser constraints, List<Diagnostic> warnings)
{
    private readonly Dictionary<string, (Place Place, List<UvlConstraint> Held)> _constraints = [];

    public Dictionary<string, UvlValue> Read()
    {
        var attributes = new Dictionary<string, UvlValue>(StringComparer.Ordinal);
        _constraints.Clear();
        ReadValue(lexer.Place, "", attributes, depth: 0);
        var held = _constraints.Values.SelectMany(attribute => attribute.Held);
        file.Constraints.AddRange(held.OrderBy(constraint => constraint.FirstStep));
        return attributes;
    }

    private void ReadAttribute(string prefix, Dictionary<string, UvlValue> attributes, int depth)
    {
        if (lexer.Is("constraint") || lexer.Is("constraints"))
        {
            ReadConstraints(isNested: depth > 1);
            return;
        }

        var place = lexer.Place;
        var name = prefix + lexer.ReadName("an attribute");
        if (name.Length > RuleText.MaxLength)
        {
            throw place.Error(
                ModelCodes.PastLimit,
                $"The attribute's name is longer than the limit of {RuleText.MaxLength:N0} characters.");
        }

        var isAlone = lexer.Is(",") || lexer.Is("}");
        var value = isAlone ? new UvlValue(place, Text: "true") : ReadValue(place, name + ".", attributes, depth);
        if (value.Number is not null)
            lexer.RefuseDecimalComma();
        attributes[name] = attributes.ContainsKey(name) ? new UvlValue(place) : value;
    }

    private void ReadConstraints(bool isNested)
    {
        var place = lexer.Place;
        var keyword = lexer.ReadName("an attribute");
        var held = new List<UvlConstraint>();
        if (keyword == "constraint")
            held.Add(constraints.Read());
        else
            ReadList("[", () => held.Add(constraints.Read()), "]");

        if (isNested)
        {
            const string Message =
                "This does not hold, because it stands inside another attribute. Move it to the constraints section.";
            warnings.Add(place.Warning(ModelCodes.IdleConstraint, Message));
            return;
        }

        if (_constraints.TryGetValue(keyword, out var earlier))
        {
            var message =
                $"This does not hold, because a later '{keyword}' replaces it. "
                + "List them all in one 'constraints [a, b]'.";
            warnings.Add(earlier.Place.Warning(ModelCodes.IdleConstraint, message));
        }

        _constraints[keyword] = (place, held);
    }

    private UvlValue ReadValue(Place place, string prefix, Dictionary<string, UvlValue> attributes, int depth)
    {
        if (depth > ModelLimits.MaxAttributeNesting)
        {
            throw lexer.Place.Error(
                ModelCodes.PastLimit,
                $"Attributes are nested deeper than the limit of {ModelLimits.MaxAttributeNesting}.");
        }

        var value = new UvlValue(place);
        if (lexer.Is("{"))
            ReadList("{", () => ReadAttribute(prefix, attributes, depth + 1), "}");
        else if (lexer.Is("["))
            ReadList("[", () => ReadValue(place, prefix, [], depth + 1), "]");
        else if (lexer.Kind is UvlToken.SingleQuoted or UvlToken.DoubleQuoted || lexer.Is("true") || lexer.Is("false"))
            value = new UvlValue(place, Text: ReadText());
        else
            value = new UvlValue(place, ReadNumber());
        return value;
    }

    private string ReadText()
    {
        var text = lexer.Kind == UvlToken.Word ? lexer.Text.ToString() : lexer.Text[1..^1].ToString();
        lexer.Advance();
        return text;
    }

    private Fraction ReadNumber()
    {
        var isNegative = lexer.TrySkip("-");
        if (lexer.Kind != UvlToken.Number)
            throw lexer.Expected("a value", " Put text in single quotes.");
        var number = Fraction.Parse(lexer.Text, lexer.Place);
        lexer.Advance();
        return isNegative ? -number : number;
    }

    private void ReadList(string open, Action readItem, string close)
    {
        lexer.Skip(open);
        while (!lexer.TrySkip(close))
        {
            readItem();
            if (!lexer.TrySkip(",") && !lexer.Is(close))
                throw lexer.Expected($"',' or '{close}'");
        }
    }
}

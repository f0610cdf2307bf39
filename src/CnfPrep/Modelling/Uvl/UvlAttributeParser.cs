using CnfPrep.Formulas;

namespace CnfPrep.Modelling;

/// <summary>Reads the braces after a feature. Only numbers and constraints change a model; the rest is checked for its form.</summary>
internal sealed class UvlAttributeParser(UvlLexer lexer, UvlConstraintParser constraints)
{
    public Dictionary<string, Fraction?> Read()
    {
        var attributes = new Dictionary<string, Fraction?>(StringComparer.Ordinal);
        ReadValue("", attributes, depth: 0);
        return attributes;
    }

    private void ReadAttribute(string prefix, Dictionary<string, Fraction?> attributes, int depth)
    {
        if (lexer.TrySkip("constraint"))
        {
            constraints.Read();
            return;
        }

        if (lexer.TrySkip("constraints"))
        {
            ReadList("[", constraints.Read, "]");
            return;
        }

        var place = lexer.Place;
        var name = prefix + lexer.ReadName("an attribute");
        if (name.Length > RuleText.MaxLength)
        {
            throw place.Error(
                ModelCodes.PastLimit, $"The attribute's name is longer than the limit of {RuleText.MaxLength:N0} characters.");
        }

        var value = lexer.Is(",") || lexer.Is("}") ? null : ReadValue(name + ".", attributes, depth);

        // One that is given twice has no one value.
        attributes[name] = attributes.ContainsKey(name) ? null : value;
    }

    private Fraction? ReadValue(string prefix, Dictionary<string, Fraction?> attributes, int depth)
    {
        if (depth > ModelLimits.MaxAttributeNesting)
        {
            throw lexer.Place.Error(
                ModelCodes.PastLimit, $"Attributes are nested deeper than the limit of {ModelLimits.MaxAttributeNesting}.");
        }

        if (lexer.Is("{"))
            ReadList("{", () => ReadAttribute(prefix, attributes, depth + 1), "}");
        else if (lexer.Is("["))
            ReadList("[", () => ReadValue(prefix, [], depth + 1), "]");
        else if (lexer.Kind is UvlToken.SingleQuoted or UvlToken.DoubleQuoted || lexer.Is("true") || lexer.Is("false"))
            lexer.Advance();
        else
            return ReadNumber();
        return null;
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

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Reads the braces after a feature. As in UVL's reference implementation, <c>constraint</c> and <c>constraints</c> are
/// attributes: only the last of each name counts, and only as the feature's own.
/// </summary>
internal sealed class UvlAttributeParser(
    UvlLexer lexer, UvlFile file, UvlConstraintParser constraints, List<Diagnostic> warnings)
{
    /// <summary>FeatureIDE saves an attribute that has a unit as a set, with the number under this name.</summary>
    public const string ValueSuffix = ".value";

    private const string UnitSuffix = ".unit";

    private readonly Dictionary<string, (Place Place, List<UvlConstraint> Held)> _constraints = [];

    public FeatureAttribute[] Read()
    {
        var attributes = new OrderedDictionary<string, FeatureAttribute>();
        _constraints.Clear();
        ReadList("{", () => ReadAttribute("", attributes, depth: 1), "}");
        if (_constraints.Count > 0)
        {
            var held = _constraints.Values.SelectMany(attribute => attribute.Held);
            file.Constraints.AddRange(held.OrderBy(constraint => constraint.FirstStep));
        }

        return [.. attributes.Values];
    }

    /// <summary>The number with its unit that a set stands for; or null if it is any other set.</summary>
    private static FeatureAttribute? Folded(
        string name, Place place, OrderedDictionary<string, FeatureAttribute> members)
    {
        var unit = members.GetValueOrDefault(name + UnitSuffix);
        var value = members.GetValueOrDefault(name + ValueSuffix);
        if (value is null ? unit is null : value.Exact is null)
            return null;
        members.Remove(name + UnitSuffix);
        members.Remove(name + ValueSuffix);
        return FeatureAttribute.OfNumber(name, value?.Exact, unit?.Text, place);
    }

    private void ReadAttribute(string prefix, OrderedDictionary<string, FeatureAttribute> attributes, int depth)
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
        var value = isAlone ? FeatureAttribute.OfTruth(name, true, place) : ReadValue(name, place, attributes, depth);
        if (value.Exact is not null)
            lexer.RefuseDecimalComma();

        // One that is given twice is not one number, so no sum takes either value in silence.
        attributes[name] = attributes.TryGetValue(name, out var earlier)
            ? FeatureAttribute.OfList(name, [earlier.Text, value.Text], place)
            : value;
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

    /// <summary>The members of a set go among the attributes, and the set itself is the list of their names.</summary>
    private FeatureAttribute ReadValue(
        string name, Place place, OrderedDictionary<string, FeatureAttribute> attributes, int depth)
    {
        if (depth > ModelLimits.MaxAttributeNesting)
        {
            throw lexer.Place.Error(
                ModelCodes.PastLimit,
                $"Attributes are nested deeper than the limit of {ModelLimits.MaxAttributeNesting}.");
        }

        if (lexer.Is("{"))
        {
            var members = new OrderedDictionary<string, FeatureAttribute>();
            ReadList("{", () => ReadAttribute(name + ".", members, depth + 1), "}");
            var set = Folded(name, place, members) ?? FeatureAttribute.OfList(name, [.. members.Keys], place);
            foreach (var (key, member) in members)
                attributes[key] = member;
            return set;
        }

        if (lexer.Is("["))
        {
            var items = new List<string>();
            ReadList("[", () => items.Add(ReadValue(name, place, [], depth + 1).Text), "]");
            return FeatureAttribute.OfList(name, [.. items], place);
        }

        var value = lexer.Kind is UvlToken.SingleQuoted or UvlToken.DoubleQuoted
            ? FeatureAttribute.OfText(name, lexer.Text[1..^1].ToString(), place)
            : lexer.Is("true") || lexer.Is("false")
            ? FeatureAttribute.OfTruth(name, lexer.Is("true"), place)
            : FeatureAttribute.OfNumber(name, PeekNumber(), unit: null, place);
        lexer.Advance();
        return value;
    }

    private Fraction PeekNumber()
    {
        var isNegative = lexer.TrySkip("-");
        if (lexer.Kind != UvlToken.Number)
            throw lexer.Expected("a value", " Put text in single quotes.");
        var number = UvlLexer.NumberIn(lexer.Text, lexer.Place);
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

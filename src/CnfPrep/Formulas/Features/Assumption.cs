using CnfPrep.Foundation;

namespace CnfPrep.Formulas;

/// <summary>One thing that a question takes as given. A conflict keeps it or drops it as a whole.</summary>
/// <param name="Literals">They all hold.</param>
internal sealed record Assumption(int[] Literals)
{
    /// <summary>Set where a feature is given a value.</summary>
    public (FeatureNode Feature, object Value)? Valued { get; init; }

    /// <summary>Set where a total is given a bound. There are no literals then.</summary>
    public TotalChoice? Bound { get; private init; }

    /// <summary>Whether the feature cannot have that value at all. The literals then contradict each other.</summary>
    public bool IsOutOfRange { get; private init; }

    /// <summary>Whether it gives a string a text that no rule knows.</summary>
    public bool IsOtherText => Valued is ({ Code: TextCode code }, string text) && !code.IsKnown(text);

    public static Assumption Of(int literal) => new([literal]);

    public static Assumption Of(TotalChoice bound) => new([]) { Bound = bound };

    public static Assumption[] Of(IEnumerable<int> literals) => [.. literals.Select(Of)];

    /// <param name="feature">What is chosen, declined or given a value.</param>
    /// <param name="value">True, false, a decimal or a string.</param>
    public static Assumption Of(FeatureNode feature, object value)
    {
        if (value is bool isChosen)
            return Of(isChosen ? feature.Variable : -feature.Variable);
        if (feature.Code is null || (value is string) != (feature.Type == FeatureType.String))
            throw WrongKind(feature, Choice.WordFor(value));
        if (feature.Type == FeatureType.Quantity && value is 0m)
            return new Assumption([-feature.Variable]) { Valued = (feature, value) };

        var literals = feature.Code.LiteralsOf(value);
        return new Assumption([feature.Variable, .. literals ?? [-feature.Variable]])
        {
            Valued = (feature, value),
            IsOutOfRange = literals is null,
        };
    }

    /// <summary>Takes a value as a user types it: a number with a point, or a text with or without quotes.</summary>
    public static Assumption Parse(FeatureNode feature, string text)
    {
        if (feature.Type == FeatureType.String)
            return Of(feature, NameQuoting.Unquote(text) ?? (text is ['\'', .. var inside, '\''] ? inside : text));
        if (bool.TryParse(text, out var isChosen))
            return Of(feature, isChosen);
        return feature.Code is not null && Fraction.Parse(text)?.ToDecimal() is { } number
            ? Of(feature, number)
            : throw WrongKind(feature, text);
    }

    public static CnfException WrongKind(FeatureNode feature, string text)
    {
        var wanted = feature.Type switch
        {
            FeatureType.Boolean => "It is only chosen or not, and takes no value",
            FeatureType.String => "Give a text",
            FeatureType.Real => "Give a number with a point, such as 12.5",
            _ => "Give a whole number",
        };
        var shown = RuleText.OneLine(text, maxLength: 40);
        return new CnfException(NameCodes.WrongKindOfValue, $"'{feature.Name}' cannot be {shown}. {wanted}.");
    }
}

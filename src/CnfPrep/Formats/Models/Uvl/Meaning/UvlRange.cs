using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>The values of a declared number, or the lengths of a string, as far as they are known so far.</summary>
internal sealed class UvlRange
{
    private readonly UvlDeclaration _feature;
    private readonly MetConstants _met;
    private readonly Bounds _given;
    private readonly Fraction _origin;

    public UvlRange(UvlDeclaration feature, MetConstants met)
    {
        _feature = feature;
        _met = met;
        var isNumber = feature.Type is FeatureType.Integer or FeatureType.Real;
        _given = feature.Type switch
        {
            FeatureType.Boolean when feature.Cardinality is { } copies =>
                new Bounds(Math.Max(1, copies.Min), copies.IsOpen ? UvlCopies.GivenLimit(feature) : copies.Max),
            FeatureType.String => new Bounds(1, Attribute(AttributeList.Max)),
            _ => new Bounds(Attribute(AttributeList.Min), Attribute(AttributeList.Max)),
        };
        var usual = feature.Attributes.Named(AttributeList.Default)?.Exact;
        foreach (var constant in new[] { _given.Low, _given.High, usual })
            met.Meet(constant ?? 0);

        var finest = feature.Type == FeatureType.Real ? Fraction.Of(1, BigInteger.Pow(10, met.Places + 1)) : 1;
        Step = (isNumber ? Attribute(AttributeList.Step) : null) ?? finest;
        _origin = feature.Type == FeatureType.Real ? _given.Low ?? 0 : _given.Low?.Ceiling ?? 0;
        if (Step.Sign <= 0 || (feature.Type == FeatureType.Integer && !Step.IsWhole))
            throw Fault($"its step must be {(feature.Type == FeatureType.Integer ? "a whole number " : "")}above 0");

        Bounds = new Bounds(
            _given.Low is { } low ? Snap(low, 1, isStrict: false) : null,
            _given.High is { } high ? Snap(high, -1, isStrict: false) : null);
        if (Bounds.IsEmpty)
            throw Fault("no value lies between its min and its max");
    }

    public Fraction Step { get; }

    public Bounds Bounds { get; set; }

    /// <summary>The constraints that its lower and its upper bound come from.</summary>
    public UvlStatement?[] Sources { get; } = new UvlStatement?[2];

    public bool IsOpen => Bounds.Low is null || Bounds.High is null;

    /// <summary>The nearest value at or above a number, or strictly above it. A sign of -1 looks below.</summary>
    public Fraction Snap(Fraction number, int sign, bool isStrict)
    {
        var steps = (number - _origin) / Step * sign;
        return _origin + (Step * (isStrict ? steps.Floor + 1 : steps.Ceiling) * sign);
    }

    /// <summary>The least and the greatest value to code, with a default limit on each side that is open.</summary>
    public (Fraction Min, Fraction Max) Closed()
    {
        var usual = _feature.Type switch
        {
            FeatureType.Boolean => ModelLimits.DefaultCopies,
            FeatureType.String => ModelLimits.DefaultLength,
            _ => ModelLimits.DefaultMagnitude,
        };
        var largest = Fraction.Max(_met.Magnitude, (Bounds.Low ?? Bounds.High ?? 0).Magnitude);
        var limit = Fraction.Max(usual, 2 * largest);
        var min = Bounds.Low ?? Snap(-limit, 1, isStrict: false);
        var max = Bounds.High ?? Snap(limit, -1, isStrict: false);

        // Constraints that leave no value still rule the feature out, within any range that its attributes allow.
        return min <= max ? (min, max)
            : _given.Low is not null ? (min, min)
            : _given.High is not null ? (max, max)
            : (max, min);
    }

    private Fraction? Attribute(string name) => _feature.Attributes.Named(name) switch
    {
        null or { Type: AttributeType.None } => null,
        { Exact: { } number } => number,
        _ => throw Fault($"its {name} is not one number"),
    };

    private CnfException Fault(string cause) =>
        _feature.Place.Error(ModelCodes.BadRange, $"'{_feature.Name}' has no range, because {cause}.");
}

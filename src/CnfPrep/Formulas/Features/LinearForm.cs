using System.Numerics;
using CnfPrep.Foundation;

namespace CnfPrep.Formulas;

/// <summary>A total or a number as whole weights on DIMACS literals, in units of one over a scale.</summary>
internal sealed class LinearForm(int[] literals, BigInteger[] weights, BigInteger scale)
{
    private LinearForm? _negated;

    public int[] Literals => literals;

    public BigInteger[] Weights => weights;

    public BigInteger Scale => scale;

    /// <summary>Always the same object, so that a question can tell a limit on its own sum from another.</summary>
    public LinearForm Negated => LazyInitializer.EnsureInitialized(
        ref _negated, () => new(literals, Array.ConvertAll(weights, weight => -weight), scale) { _negated = this });

    /// <summary>Whether the weights are small enough for a search in 128 bits.</summary>
    public bool FitsSearch => Spread.GetBitLength() < 126;

    /// <summary>The most by which two assignments can differ.</summary>
    public BigInteger Spread { get; } = weights.Select(BigInteger.Abs).Aggregate(BigInteger.Zero, BigInteger.Add);

    /// <summary>No assignment gives less.</summary>
    public BigInteger Floor { get; } =
        weights.Where(weight => weight.Sign < 0).Aggregate(BigInteger.Zero, BigInteger.Add);

    public static LinearForm OfWhole(IEnumerable<(long Weight, int Literal)> addends) =>
        Of([.. addends.Select(addend => ((Fraction)addend.Weight, addend.Literal))]);

    /// <summary>
    /// The total of an attribute over some features. It counts once for each copy, and not at all where it has no
    /// value.
    /// </summary>
    public static LinearForm OfAttribute(string attribute, IEnumerable<FeatureNode> features)
    {
        var addends = new List<(Fraction Weight, int Literal)>();
        foreach (var feature in features)
        {
            var given = feature.Attributes.Named(attribute);
            if (given is { Exact: null, Type: not AttributeType.None })
                throw NotANumber(attribute, feature.Name, given.Place);
            if (given?.Exact is not { Sign: not 0 } weight)
                continue;
            if (feature.Type == FeatureType.Quantity)
                addends.AddRange(ValueOf(feature).Select(addend => (addend.Weight * weight, addend.Literal)));
            else
                addends.Add((weight, feature.Variable));
        }

        return Of(addends);
    }

    /// <summary>The value of a number or a quantity, which is 0 where it is not chosen.</summary>
    public static LinearForm OfValue(FeatureNode feature) => Of([.. ValueOf(feature)]);

    public static CnfException NotANumber(string attribute, string feature, Place place) => place.Error(
        ModelCodes.Unsupported,
        $"The attribute '{attribute}' of '{feature}' is not one number, so it cannot be added.");

    public Fraction ToNumber(BigInteger units) => Fraction.Of(units, Scale);

    public decimal ToDecimal(BigInteger units) => ToNumber(units).ToDecimal()
        ?? throw new CnfException(ModelCodes.PastLimit, "A total has more digits than a decimal holds. Use fewer.");

    public BigInteger UnitsIn(Func<int, bool> isTrue) =>
        Weights.Where((_, index) => isTrue(Literals[index])).Aggregate(BigInteger.Zero, BigInteger.Add);

    private static IEnumerable<(Fraction Weight, int Literal)> ValueOf(FeatureNode feature) => feature.Code switch
    {
        NumberCode { Grid: var grid, Bits: var bits } => bits
            .Select((bit, position) => (Fraction.Of(grid.Step) * (1L << position), bit))
            .Append((Fraction.Of(grid.Min), feature.Variable)),
        CopiesCode copies => copies.Copies.Select(copy => (Fraction.One, copy)),
        _ => [(Fraction.One, feature.Variable)],
    };

    private static LinearForm Of(List<(Fraction Weight, int Literal)> addends)
    {
        var scale = Fraction.CommonDenominator(addends.Select(addend => addend.Weight));
        return new LinearForm(
            [.. addends.Select(addend => addend.Literal)],
            [.. addends.Select(addend => addend.Weight.Scaled(scale))],
            scale);
    }
}

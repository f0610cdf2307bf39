using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Translation;

/// <summary>A constant, and weights that count when their terms hold. It never changes.</summary>
internal sealed class LinearSum
{
    // A longer sum may go on in the same list, so that a chain of additions takes linear time.
    private readonly List<(Fraction Weight, Literal Term)> _list;

    public LinearSum(Fraction constant, IEnumerable<(Fraction Weight, Literal Term)>? addends = null)
    {
        _list = [];
        foreach (var (weight, term) in addends ?? [])
        {
            if (term == TermGraph.True)
                constant += weight;
            else if (term != TermGraph.False && weight.Sign != 0)
                _list.Add((Checked(weight), term));
        }

        Constant = Checked(constant);
        Count = _list.Count;
    }

    private LinearSum(List<(Fraction Weight, Literal Term)> list, Fraction constant)
    {
        _list = list;
        Constant = Checked(constant);
        Count = list.Count;
    }

    public Fraction Constant { get; }

    public int Count { get; }

    public IEnumerable<(Fraction Weight, Literal Term)> Addends => Enumerable.Range(0, Count).Select(at => _list[at]);

    /// <summary>No assignment gives less, though perhaps none gives this.</summary>
    public Fraction Least => Addends.Aggregate(Constant, (sum, addend) => sum + Fraction.Min(0, addend.Weight));

    public Fraction Greatest => Addends.Aggregate(Constant, (sum, addend) => sum + Fraction.Max(0, addend.Weight));

    /// <summary>What makes the constant and all weights whole.</summary>
    public BigInteger Scale =>
        Checked(Fraction.CommonDenominator(Addends.Select(addend => addend.Weight).Append(Constant))).Numerator;

    /// <summary>A number's bits, lowest first, on top of a constant.</summary>
    public static LinearSum OfBits(Fraction constant, Literal[] bits, Fraction unit) =>
        new(constant, bits.Select((bit, digit) => (unit * (BigInteger.One << digit), bit)));

    public LinearSum Plus(LinearSum other)
    {
        var list = Count == _list.Count && Count > 0 ? _list : [.. Addends];
        list.AddRange(other.Addends.ToList());
        return new LinearSum(list, Constant + other.Constant);
    }

    public LinearSum Times(Fraction factor) =>
        new(Constant * factor, Addends.Select(addend => (addend.Weight * factor, addend.Term)));

    public Addend[] Scaled(BigInteger scale) =>
        [.. Addends.Select(addend => new Addend(addend.Weight.Scaled(scale), addend.Term))];

    private static Fraction Checked(Fraction value) => value.BitLength <= ModelLimits.MaxNumberBits
        ? value
        : throw new CnfException(
            ModelCodes.PastLimit,
            FormattableString.Invariant($"A number here grows past the limit of {ModelLimits.MaxNumberBits} bits."));
}

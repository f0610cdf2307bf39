using System.Numerics;
using CnfPrep.Foundation;

namespace CnfPrep.Formulas;

/// <summary>A sum that may not pass a bound, such as a budget. A lower bound is one on the negated sum.</summary>
/// <param name="Sum">What is limited.</param>
/// <param name="Most">In the sum's units.</param>
internal sealed record SumLimit(LinearForm Sum, BigInteger Most)
{
    public static SumLimit AtMost(LinearForm sum, Fraction most) => new(sum, (most * sum.Scale).Floor);

    /// <summary>At most so many of the literals are true.</summary>
    public static SumLimit OfCount(IEnumerable<int> literals, int most) =>
        new(LinearForm.OfWhole(literals.Select(literal => (1L, literal))), most);

    /// <summary>
    /// The same as a sum that has to reach a bound: that of what is saved. The spread must be within a kept sum's.
    /// </summary>
    public KeptSum ToKeptSum() => new(
        Output: 0,
        [.. Sum.Literals.Zip(Sum.Weights, (literal, weight) => weight.Sign < 0 ? literal : -literal)],
        Array.ConvertAll(Sum.Weights, weight => (long)BigInteger.Abs(weight)),
        (long)BigInteger.Clamp(Sum.Floor + Sum.Spread - Most, 0, Sum.Spread + 1),
        Start: default);

    public bool HoldsIn(Func<int, bool> isTrue) => Sum.UnitsIn(isTrue) <= Most;
}

using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Translation;

/// <summary>
/// Exact arithmetic on expressions, within the limits. A product of two terms is their conjunction, and a comparison of
/// quotients is multiplied out, so that all comes down to sums against bounds.
/// </summary>
internal sealed class Calculator(TermGraph graph)
{
    // Past this many addends in a product, its factors are first made binary numbers.
    private const int MaxPlainProduct = 1024;

    private long _steps;

    public void Spend(long steps)
    {
        _steps += steps;
        if (_steps <= ModelLimits.MaxArithmeticSteps)
            return;
        throw new CnfException(
            ModelCodes.PastLimit,
            FormattableString.Invariant(
                $"The model's sums and copies take more than the limit of {ModelLimits.MaxArithmeticSteps:N0} steps."));
    }

    public NumberExpression Negate(NumberExpression number) => number with
    {
        Numerator = Times(number.Numerator, new LinearSum(-1)),
        Mentions = number.Mentions.Negated,
    };

    public NumberExpression Add(NumberExpression left, NumberExpression right)
    {
        Spend(right.Numerator.Count);
        var sum = Times(left.Numerator, right.Denominator).Plus(Times(right.Numerator, left.Denominator));
        return Joined(sum, TimesOrNull(left.Denominator, right.Denominator), left, right);
    }

    public NumberExpression Subtract(NumberExpression left, NumberExpression right) => Add(left, Negate(right));

    public NumberExpression Multiply(NumberExpression left, NumberExpression right) =>
        Joined(Times(left.Numerator, right.Numerator), TimesOrNull(left.Denominator, right.Denominator), left, right);

    public NumberExpression Divide(NumberExpression left, NumberExpression right) => Multiply(left, Inverse(right));

    public NumberExpression Ceiling(NumberExpression number) => Negate(Floor(Negate(number)));

    public NumberExpression Floor(NumberExpression number)
    {
        var sum = number.Numerator;
        if (number.Denominator is not null || sum.Addends.Count(addend => !addend.Weight.IsWhole) > 1)
            return FloorByDivision(number);

        // With at most one weight that is not whole, only that one is rounded.
        var rounded = sum.Addends.Select(addend => (Rounded(addend.Weight), addend.Term));
        return number with { Numerator = new LinearSum(sum.Constant.Floor, rounded) };

        Fraction Rounded(Fraction weight) => (sum.Constant + weight).Floor - sum.Constant.Floor;
    }

    /// <summary>It is false where either side is divided by zero.</summary>
    public Condition Compare(NumberExpression left, Relation relation, NumberExpression right)
    {
        var difference = Subtract(left, right);
        var holds = AgainstZero(difference.Numerator, relation);
        if (difference.Denominator is { Least.Sign: < 0 } denominator)
        {
            var isNegative = AgainstZero(denominator, Relation.Less);
            var turned = AgainstZero(Negate(difference).Numerator, relation);
            holds = new Condition(
                graph.Choice(isNegative.Term, turned.Term, holds.Term),
                holds.Mentions + turned.Mentions + isNegative.Mentions.EitherWay);
        }

        var mentions = relation switch
        {
            Relation.Less or Relation.AtMost => difference.Mentions,
            Relation.Greater or Relation.AtLeast => difference.Mentions.Negated,
            _ => difference.Mentions.EitherWay,
        };
        return new Condition(graph.And(difference.IsDefined, holds.Term), mentions + holds.Mentions);
    }

    private NumberExpression Joined(
        LinearSum numerator, LinearSum? denominator, NumberExpression left, NumberExpression right) => new(numerator)
        {
            Denominator = denominator,
            IsDefined = graph.And(left.IsDefined, right.IsDefined),
            Mentions = left.Mentions + right.Mentions,
        };

    private NumberExpression Inverse(NumberExpression number)
    {
        var divisor = number.Numerator;
        var isDivisor = AgainstZero(divisor, Relation.Unequal);
        var inverse = new NumberExpression(number.Denominator ?? new LinearSum(1))
        {
            IsDefined = graph.And(number.IsDefined, isDivisor.Term),
            Mentions = (number.Mentions + isDivisor.Mentions).EitherWay,
        };

        // A divisor with one value other than zero is as good as a constant.
        if (divisor.Count > 1 || (divisor.Count == 1 && divisor.Constant.Sign != 0))
            return inverse with { Denominator = divisor };
        var value = divisor.Least + divisor.Greatest - divisor.Constant;
        return value.Sign == 0 ? inverse : inverse with { Numerator = inverse.Numerator.Times(1 / value) };
    }

    private Condition AgainstZero(LinearSum sum, Relation relation)
    {
        Spend(sum.Count);
        var scale = sum.Scale;
        var addends = sum.Scaled(scale);
        var bound = -sum.Constant.Scaled(scale);
        return relation switch
        {
            Relation.Equal => WeightedSum.Exactly(graph, bound, addends),
            Relation.Unequal => ~WeightedSum.Exactly(graph, bound, addends),
            Relation.Less => ~WeightedSum.AtLeast(graph, bound, addends),
            Relation.Greater => ~WeightedSum.AtMost(graph, bound, addends),
            Relation.AtMost => WeightedSum.AtMost(graph, bound, addends),
            _ => WeightedSum.AtLeast(graph, bound, addends),
        };
    }

    private LinearSum? TimesOrNull(LinearSum? left, LinearSum? right) => left is null ? right : Times(left, right);

    private LinearSum Times(LinearSum left, LinearSum? right)
    {
        if (right is null)
            return left;
        if (right.Count == 0)
        {
            Spend(left.Count);
            return left.Times(right.Constant);
        }

        if ((long)left.Count * right.Count > MaxPlainProduct)
            (left, right) = (Shortened(left), Shortened(right));
        Spend((left.Count + 1L) * (right.Count + 1));
        var products =
            from first in left.Addends.Append((Weight: left.Constant, Term: TermGraph.True))
            from second in right.Addends.Append((Weight: right.Constant, Term: TermGraph.True))
            group first.Weight * second.Weight by graph.And(first.Term, second.Term) into alike
            select (alike.Aggregate((sum, weight) => sum + weight), alike.Key);
        return new LinearSum(0, products);
    }

    private LinearSum Shortened(LinearSum sum)
    {
        var scale = sum.Scale;
        if ((sum.Greatest - sum.Least).Scaled(scale).GetBitLength() >= sum.Count)
            return sum;
        var (least, bits) = InBinary(sum, scale);
        return LinearSum.OfBits(Fraction.Of(least, scale), bits, Fraction.Of(1, scale));
    }

    /// <summary>A sum, made whole, as a constant and the bits of what lies above that.</summary>
    private (BigInteger Least, Literal[] Bits) InBinary(LinearSum sum, BigInteger scale)
    {
        var negatedLeast = -sum.Constant.Scaled(scale);
        var positive = WeightedSum.WithPositiveWeights(sum.Scaled(scale), ref negatedLeast);
        Spend(positive.Sum(addend => addend.Weight.GetBitLength()));
        return (-negatedLeast, BinaryNumbers.Sum(graph, positive));
    }

    private NumberExpression FloorByDivision(NumberExpression number)
    {
        var dividend = number.Numerator;
        var divisor = number.Denominator ?? new LinearSum(1);
        var mentions = number.Mentions;
        if (divisor.Least.Sign < 0)
        {
            var isNegative = AgainstZero(divisor, Relation.Less);
            var sign = new LinearSum(1, [(-2, isNegative.Term)]);
            (dividend, divisor) = (Times(dividend, sign), Times(divisor, sign));
            mentions += isNegative.Mentions.EitherWay;
        }

        // Made whole, the divisor is at least 1. So this many of it lift the dividend to 0 or more.
        var scale = dividend.Scale * divisor.Scale;
        var lift = BigInteger.Max(0, -dividend.Least.Scaled(scale));
        var top = NonNegativeBits(dividend.Plus(divisor.Times(lift)), scale);
        var bottom = NonNegativeBits(divisor, scale);
        Spend((long)top.Length * bottom.Length);
        var quotient = LinearSum.OfBits(-lift, BinaryNumbers.Quotient(graph, top, bottom), Fraction.One);
        return new NumberExpression(quotient) { IsDefined = number.IsDefined, Mentions = mentions };
    }

    /// <summary>
    /// The bits of a sum that is known not to be negative. Its constant is added as a two's complement.
    /// </summary>
    private Literal[] NonNegativeBits(LinearSum sum, BigInteger scale)
    {
        var (least, bits) = InBinary(sum, scale);
        var width = (int)BigInteger.Max(0, sum.Greatest.Scaled(scale)).GetBitLength();
        var addends = bits.Select((bit, digit) => new Addend(BigInteger.One << digit, bit));
        var constant = new Addend(least & ((BigInteger.One << width) - 1), TermGraph.True);
        return [.. BinaryNumbers.Sum(graph, addends.Append(constant)).Take(width)];
    }
}

using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Translation;

namespace CnfPrep.Formats;

/// <summary>A constant, and weights that count when their terms hold.</summary>
internal sealed class LinearSum
{
    public Fraction Constant { get; set; } = Fraction.Zero;

    public List<(Fraction Weight, Literal Term)> Addends { get; } = [];
}

/// <summary>The arithmetic of UVL constraints, within the limits. Each operation uses up its operands.</summary>
internal sealed class LinearArithmetic(TermGraph graph)
{
    private long _steps;

    public void Spend(int steps, Place place)
    {
        _steps += steps;
        if (_steps > ModelLimits.MaxArithmeticSteps)
        {
            throw place.Error(
                ModelCodes.PastLimit,
                $"The model's sums take more than the limit of {ModelLimits.MaxArithmeticSteps:N0} steps.");
        }
    }

    public LinearSum Add(LinearSum left, LinearSum right, Place place)
    {
        Spend(right.Addends.Count, place);
        left.Addends.AddRange(right.Addends);
        left.Constant = Checked(left.Constant + right.Constant, place);
        return left;
    }

    public LinearSum Negate(LinearSum sum, Place place) => Scale(sum, -Fraction.One, place);

    public LinearSum Multiply(LinearSum left, LinearSum right, Place place) =>
        left.Addends.Count == 0 ? Scale(right, left.Constant, place)
        : right.Addends.Count == 0 ? Scale(left, right.Constant, place)
        : throw place.Error(
            ModelCodes.Unsupported, $"A product of two attributes is not supported. One side of '*' must be a number.");

    public LinearSum Divide(LinearSum left, LinearSum right, Place place) =>
        right.Addends.Count > 0
            ? throw place.Error(
                ModelCodes.Unsupported, $"Division by an attribute is not supported. Divide by a number.")
        : right.Constant.Numerator.IsZero ? throw place.Error(ModelCodes.Syntax, $"This divides by zero.")
        : Scale(left, right.Constant.Inverse, place);

    public Literal Compare(UvlOperation comparison, LinearSum left, LinearSum right, Place place)
    {
        var difference = Add(left, Negate(right, place), place);
        var scale = difference.Constant.Denominator;
        foreach (var (weight, _) in difference.Addends)
        {
            scale *= weight.Denominator / BigInteger.GreatestCommonDivisor(scale, weight.Denominator);
            Checked(new Fraction(scale, 1), place);
        }

        var addends = difference.Addends.ConvertAll(addend => new Addend(Whole(addend.Weight), addend.Term));
        var bound = -Whole(difference.Constant);
        return comparison switch
        {
            UvlOperation.Equal => WeightedSum.Exactly(graph, bound, addends),
            UvlOperation.Unequal => ~WeightedSum.Exactly(graph, bound, addends),
            UvlOperation.Less => ~WeightedSum.AtLeast(graph, bound, addends),
            UvlOperation.Greater => ~WeightedSum.AtMost(graph, bound, addends),
            UvlOperation.AtMost => WeightedSum.AtMost(graph, bound, addends),
            _ => WeightedSum.AtLeast(graph, bound, addends),
        };

        BigInteger Whole(Fraction value) => value.Numerator * (scale / value.Denominator);
    }

    private static Fraction Checked(Fraction value, Place place) => value.IsWithinLimit
        ? value
        : throw place.Error(
            ModelCodes.PastLimit, $"A number here grows past the limit of {ModelLimits.MaxNumberBits} bits.");

    private LinearSum Scale(LinearSum sum, Fraction factor, Place place)
    {
        Spend(sum.Addends.Count, place);
        sum.Constant = Checked(sum.Constant * factor, place);
        for (var i = 0; i < sum.Addends.Count; i++)
            sum.Addends[i] = (Checked(sum.Addends[i].Weight * factor, place), sum.Addends[i].Term);
        return sum;
    }
}

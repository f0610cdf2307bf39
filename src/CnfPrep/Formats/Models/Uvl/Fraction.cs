using System.Globalization;
using System.Numerics;
using CnfPrep.Translation;

namespace CnfPrep.Formats;

/// <summary>An exact number, in lowest terms with a positive denominator, so that 0.1 + 0.2 is 0.3.</summary>
internal readonly record struct Fraction(BigInteger Numerator, BigInteger Denominator)
{
    // A decimal digit takes less than four bits.
    private const int MaxDigits = ModelLimits.MaxNumberBits / 4;

    public static Fraction Zero => new(0, 1);

    public static Fraction One => new(1, 1);

    public bool IsWithinLimit =>
        Math.Max(Numerator.GetBitLength(), Denominator.GetBitLength()) <= ModelLimits.MaxNumberBits;

    public Fraction Inverse => new(Denominator * Numerator.Sign, BigInteger.Abs(Numerator));

    public static Fraction operator -(Fraction value) => value with { Numerator = -value.Numerator };

    public static Fraction operator +(Fraction left, Fraction right) =>
        Reduced(
            (left.Numerator * right.Denominator) + (right.Numerator * left.Denominator),
            left.Denominator * right.Denominator);

    public static Fraction operator *(Fraction left, Fraction right) =>
        Reduced(left.Numerator * right.Numerator, left.Denominator * right.Denominator);

    /// <summary>Reads digits with at most one point among them, and perhaps an exponent.</summary>
    public static Fraction Parse(ReadOnlySpan<char> text, Place place)
    {
        var exponent = 0;
        var mark = text.IndexOfAny('E', 'e');
        var isReadable = mark < 0 || int.TryParse(text[(mark + 1)..], CultureInfo.InvariantCulture, out exponent);
        text = mark < 0 ? text : text[..mark];
        if (!isReadable || text.Length + Math.Abs((long)exponent) > MaxDigits)
            throw place.Error(ModelCodes.PastLimit, $"The number has more than the limit of {MaxDigits} digits.");
        var point = text.IndexOf('.');
        var digits = point < 0 ? text.ToString() : string.Concat(text[..point], text[(point + 1)..]);
        exponent -= point < 0 ? 0 : text.Length - point - 1;
        var whole = BigInteger.Parse(digits, CultureInfo.InvariantCulture);
        return Reduced(whole * BigInteger.Pow(10, Math.Max(0, exponent)), BigInteger.Pow(10, Math.Max(0, -exponent)));
    }

    private static Fraction Reduced(BigInteger numerator, BigInteger denominator)
    {
        var divisor = BigInteger.GreatestCommonDivisor(numerator, denominator);
        return new Fraction(numerator / divisor, denominator / divisor);
    }
}

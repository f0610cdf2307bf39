using System.Globalization;
using System.Numerics;

namespace CnfPrep.Foundation;

/// <summary>An exact number, in lowest terms with a positive denominator, so that 0.1 + 0.2 is 0.3.</summary>
internal readonly record struct Fraction(BigInteger Numerator, BigInteger Denominator) : IComparable<Fraction>
{
    /// <summary>Of a number as it is written, with its exponent counted in.</summary>
    public const int MaxDigits = 64;

    private const int MaxDecimalPlaces = 28;

    public static Fraction Zero => new(0, 1);

    public static Fraction One => new(1, 1);

    public int Sign => Numerator.Sign;

    public bool IsWhole => Denominator.IsOne;

    public long BitLength => Math.Max(Numerator.GetBitLength(), Denominator.GetBitLength());

    public Fraction Magnitude => Sign < 0 ? -this : this;

    public BigInteger Floor => (Sign < 0 ? Numerator - Denominator + 1 : Numerator) / Denominator;

    public BigInteger Ceiling => -(-this).Floor;

    /// <summary>The digits that it takes after the point; or null if they never end.</summary>
    public int? DecimalPlaces
    {
        get
        {
            var places = 0;
            for (var rest = Denominator; !rest.IsOne; places++)
            {
                var common = BigInteger.GreatestCommonDivisor(rest, 10);
                if (common.IsOne)
                    return null;
                rest /= common;
            }

            return places;
        }
    }

    public static implicit operator Fraction(BigInteger whole) => new(whole, 1);

    public static implicit operator Fraction(long whole) => new(whole, 1);

    public static Fraction operator -(Fraction value) => value with { Numerator = -value.Numerator };

    public static Fraction operator +(Fraction left, Fraction right) => Of(
        (left.Numerator * right.Denominator) + (right.Numerator * left.Denominator),
        left.Denominator * right.Denominator);

    public static Fraction operator -(Fraction left, Fraction right) => left + -right;

    public static Fraction operator *(Fraction left, Fraction right) =>
        Of(left.Numerator * right.Numerator, left.Denominator * right.Denominator);

    public static Fraction operator /(Fraction left, Fraction right) =>
        Of(left.Numerator * right.Denominator * right.Sign, left.Denominator * BigInteger.Abs(right.Numerator));

    public static bool operator <(Fraction left, Fraction right) => left.CompareTo(right) < 0;

    public static bool operator >(Fraction left, Fraction right) => left.CompareTo(right) > 0;

    public static bool operator <=(Fraction left, Fraction right) => left.CompareTo(right) <= 0;

    public static bool operator >=(Fraction left, Fraction right) => left.CompareTo(right) >= 0;

    public static Fraction Min(Fraction left, Fraction right) => left < right ? left : right;

    public static Fraction Max(Fraction left, Fraction right) => left < right ? right : left;

    public static Fraction Of(BigInteger numerator, BigInteger denominator)
    {
        var divisor = denominator.IsOne ? denominator : BigInteger.GreatestCommonDivisor(numerator, denominator);
        return divisor.IsOne ? new(numerator, denominator) : new(numerator / divisor, denominator / divisor);
    }

    public static Fraction Of(decimal value)
    {
        var bits = decimal.GetBits(value);
        var digits = new BigInteger(new decimal(bits[0], bits[1], bits[2], decimal.IsNegative(value), scale: 0));
        return Of(digits, BigInteger.Pow(10, value.Scale));
    }

    /// <summary>The least number by which all of them can be multiplied to make them whole.</summary>
    public static BigInteger CommonDenominator(IEnumerable<Fraction> numbers)
    {
        var common = BigInteger.One;
        foreach (var number in numbers)
        {
            if (!number.IsWhole)
                common *= number.Denominator / BigInteger.GreatestCommonDivisor(common, number.Denominator);
        }

        return common;
    }

    /// <summary>
    /// Reads a sign, digits with at most one point among them, and an exponent. Null for any other text, and past
    /// the most digits.
    /// </summary>
    public static Fraction? Parse(ReadOnlySpan<char> text, int maxDigits = MaxDigits)
    {
        var isNegative = text is ['-', ..];
        text = text is ['-' or '+', ..] ? text[1..] : text;
        var exponent = 0;
        var mark = text.IndexOfAny('E', 'e');
        if (mark >= 0 && !int.TryParse(text[(mark + 1)..], CultureInfo.InvariantCulture, out exponent))
            return null;
        text = mark < 0 ? text : text[..mark];
        if (text.Length + Math.Abs((long)exponent) > maxDigits)
            return null;

        var point = text.IndexOf('.');
        var digits = point < 0 ? text : string.Concat(text[..point], text[(point + 1)..]);
        if (digits.IsEmpty || digits.ContainsAnyExceptInRange('0', '9'))
            return null;
        exponent -= point < 0 ? 0 : text.Length - point - 1;
        var whole = BigInteger.Parse(digits, CultureInfo.InvariantCulture) * (isNegative ? -1 : 1);
        return Of(whole * BigInteger.Pow(10, Math.Max(0, exponent)), BigInteger.Pow(10, Math.Max(0, -exponent)));
    }

    /// <summary>The whole number that it is in units of one over a multiple of its denominator.</summary>
    public BigInteger Scaled(BigInteger commonDenominator) => Numerator * (commonDenominator / Denominator);

    /// <summary>Null unless a decimal holds it exactly.</summary>
    public decimal? ToDecimal()
    {
        if (DecimalPlaces is not { } places || places > MaxDecimalPlaces)
            return null;
        var digits = BigInteger.Abs(Scaled(BigInteger.Pow(10, places)));
        if (digits > (BigInteger)decimal.MaxValue)
            return null;
        var bits = decimal.GetBits((decimal)digits);
        return new decimal(bits[0], bits[1], bits[2], Sign < 0, (byte)places);
    }

    public int CompareTo(Fraction other) => (Numerator * other.Denominator).CompareTo(other.Numerator * Denominator);

    /// <summary>As a decimal where one is exact, and otherwise as in <c>1/3</c>.</summary>
    public override string ToString()
    {
        if (DecimalPlaces is not { } places)
            return string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");
        var whole = BigInteger.Abs(Scaled(BigInteger.Pow(10, places)));
        var digits = whole.ToString(CultureInfo.InvariantCulture).PadLeft(places + 1, '0');
        return (Sign < 0 ? "-" : "") + (places == 0 ? digits : digits.Insert(digits.Length - places, "."));
    }
}

using System.Numerics;
using CnfPrep.Foundation;

namespace CnfPrep.Formulas;

/// <summary>The values of a number: the least, and so many steps above it. A decimal holds each exactly.</summary>
internal sealed record NumberGrid(decimal Min, decimal Step, long LastIndex)
{
    public decimal Max => this[LastIndex];

    /// <summary>The binary digits of an index.</summary>
    public int BitCount => 64 - BitOperations.LeadingZeroCount((ulong)LastIndex);

    public decimal this[long index] => (Fraction.Of(Min) + (Fraction.Of(Step) * index)).ToDecimal()!.Value;

    /// <summary>From the least value up to at most the greatest; or null if that is past the limits.</summary>
    public static NumberGrid? Of(Fraction min, Fraction max, Fraction step)
    {
        var lastIndex = ((max - min) / step).Floor;
        var widest = Fraction.Max(min.Magnitude, max.Magnitude) * Fraction.CommonDenominator([min, step]);
        var places = Math.Max(min.DecimalPlaces ?? 0, step.DecimalPlaces ?? 0);
        var fits = lastIndex >= 0
            && lastIndex < ModelLimits.MaxValues
            && Fraction.Max(widest, Fraction.Max(min.Magnitude, max.Magnitude) * BigInteger.Pow(10, places))
                <= Fraction.Of(decimal.MaxValue);
        return fits && min.ToDecimal() is { } least && step.ToDecimal() is { } distance
            ? new NumberGrid(least, distance, (long)lastIndex)
            : null;
    }

    /// <summary>Null if the value is none of the grid's.</summary>
    public long? IndexOf(decimal value)
    {
        var index = (Fraction.Of(value) - Fraction.Of(Min)) / Fraction.Of(Step);
        return index.IsWhole && index.Sign >= 0 && index.Numerator <= LastIndex ? (long)index.Numerator : null;
    }
}

using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// The numbers between two, either of which may be missing. It is empty if they are the wrong way round.
/// </summary>
internal readonly record struct Bounds(Fraction? Low, Fraction? High)
{
    public static Bounds All => default;

    public static Bounds None => new(1, 0);

    public bool IsEmpty => Low > High;

    /// <summary>Null unless it holds just one.</summary>
    public Fraction? Only => Low == High ? Low : null;

    public static Bounds operator +(Bounds left, Bounds right) => new(left.Low + right.Low, left.High + right.High);

    public static Bounds operator *(Bounds bounds, Fraction factor) => factor.Sign switch
    {
        0 => Of(0),
        > 0 => new(bounds.Low * factor, bounds.High * factor),
        _ => new(bounds.High * factor, bounds.Low * factor),
    };

    public static Bounds operator *(Bounds left, Bounds right) =>
        right is ({ } low, { } high) ? (left * low) | (left * high) : All;

    /// <summary>What is in both. Where they do not meet, the gap between them is kept, the wrong way round.</summary>
    public static Bounds operator &(Bounds left, Bounds right) =>
        new(left.Low is null || left.Low < right.Low ? right.Low : left.Low,
            left.High is null || left.High > right.High ? right.High : left.High);

    /// <summary>The least bounds around both.</summary>
    public static Bounds operator |(Bounds left, Bounds right)
    {
        if (left.IsEmpty || right.IsEmpty)
            return left.IsEmpty ? right : left;
        return new(
            left.Low is null || left.Low < right.Low ? left.Low : right.Low,
            left.High is null || left.High > right.High ? left.High : right.High);
    }

    public static Bounds Of(Fraction number) => new(number, number);
}

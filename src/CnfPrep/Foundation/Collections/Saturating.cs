namespace CnfPrep.Foundation;

internal static class Saturating
{
    /// <summary>For limits, where the largest number stands for none.</summary>
    public static long Add(long first, long second) => first + Math.Min(second, long.MaxValue - first);
}

namespace CnfPrep.Engine;

/// <summary>
/// Intervals that grow slowly, in whole numbers, since the logarithms of different systems differ in their last bit.
/// </summary>
internal static class Interval
{
    /// <summary>About unit · n · log(n + 9)^power, to base ten.</summary>
    public static long Growing(long unit, int n, int power)
    {
        // The binary logarithm in 256ths, straight between powers of two.
        var whole = int.Log2(n + 9);
        var log = (256L * whole) + (((long)(n + 9) << 8 >> whole) - 256);
        var interval = unit * n;
        for (var i = 0; i < power; i++)
            interval = interval * log / 800;
        return Math.Max(1, interval);
    }
}

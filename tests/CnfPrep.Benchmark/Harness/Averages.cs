namespace CnfPrep.Benchmark.Harness;

internal static class Averages
{
    public static double GeometricMean(this IEnumerable<double> ratios) =>
        Math.Exp(ratios.Select(ratio => Math.Log(ratio)).DefaultIfEmpty(double.NaN).Average());

    public static double Median(this IEnumerable<double> values)
    {
        var sorted = values.Order().ToArray();
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    /// <summary>The part of a whole. All of nothing is left.</summary>
    public static double Share(long part, long whole) => whole == 0 ? 1 : (double)part / whole;
}

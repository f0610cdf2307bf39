namespace CnfPrep.Benchmark.Harness;

internal static class Tsv
{
    /// <summary>One column of a tab-separated file with a heading, keyed by the first column.</summary>
    public static Dictionary<string, string> Column(string path, string heading)
    {
        var rows = File.ReadAllLines(path).Where(line => line.Length > 0).Select(line => line.Split('\t')).ToList();
        var column = rows.Count == 0 ? -1 : Array.IndexOf(rows[0], heading);
        return column >= 0
            ? rows.Skip(1).ToDictionary(row => row[0], row => row[column])
            : throw new BenchmarkException($"{path} has no column '{heading}'.");
    }
}

namespace CnfPrep.Benchmark.Harness;

/// <summary>A Markdown table, padded so that it also reads in a terminal. All columns but the first hold figures.</summary>
internal sealed class Table(params string[] headings)
{
    private readonly List<string[]> _rows = [];

    public static string Seconds(double seconds) => seconds < 10 ? $"{seconds:F3}" : $"{seconds:F1}";

    public static string Percent(double share) => $"{100 * share:F1}%";

    public static string Ratio(double ratio) => double.IsNaN(ratio) ? "-" : ratio < 0.1 ? $"{ratio:F3}" : $"{ratio:F2}";

    /// <summary>Both total times, and the geometric mean of the ratios.</summary>
    public static string[] Summary(IReadOnlyList<(double Ours, double Theirs)> runs) =>
    [
        Seconds(runs.Sum(run => run.Ours)),
        Seconds(runs.Sum(run => run.Theirs)),
        Ratio(runs.Select(run => run.Ours / run.Theirs).GeometricMean()),
    ];

    /// <summary>The summary as a table of its own, for where each row is measured against the faster of several peers.</summary>
    public static void PrintSummary(IReadOnlyList<(double Ours, double Theirs)> runs)
    {
        var summary = new Table("Our total", "The faster peer's total", "Geometric mean");
        summary.Add([.. Summary(runs)]);
        summary.Print();
    }

    public void Add(params object[] cells) => _rows.Add(Array.ConvertAll(cells, cell => cell is int or long ? $"{cell:N0}" : $"{cell}"));

    public void Print()
    {
        var widths = headings.Select((heading, column) => _rows.Select(row => row[column].Length).Append(heading.Length).Append(3).Max())
            .ToArray();
        var rule = widths.Select((width, column) => new string('-', width - 1) + (column == 0 ? '-' : ':')).ToArray();
        foreach (var row in _rows.Prepend(rule).Prepend(headings))
        {
            var cells = row.Select((cell, column) => column == 0 ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]));
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }

        Console.WriteLine();
    }
}

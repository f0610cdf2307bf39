using System.Text.RegularExpressions;

namespace CnfPrep.Benchmark.Measures;

/// <summary>Weighted formulas: our optimiser, and our preprocessing in front of EvalMaxSAT, against that alone.</summary>
internal static class MaxSat
{
    public static Command Command() => Bench.Measure("maxsat", "Optima of weighted formulas.", Measure);

    private static void Measure(Bench bench)
    {
        var table = new Table("Formula", "EvalMaxSAT", "solve", "Ratio", "With preprocess", "Ratio", "With no search in it", "Ratio");
        var peer = new Invocation(Invocation.Require(Peers.EvalMaxSat));
        var rows = new List<(double Theirs, double[] Ours)>();
        foreach (var formula in bench.Unpacked(quickOnly: false, ".wcnf"))
        {
            var alone = bench.Time(peer.With(formula.Path));
            double[] ours =
            [
                Agreeing(bench.Time(bench.Tool.With("solve", formula.Path))),
                AfterPreprocessing(),
                AfterPreprocessing("--preserve", "satisfiability"),
            ];
            rows.Add((alone.Seconds, ours));
            table.Add([formula.Name, alone.Time, .. Cells(ours, ours.Select(seconds => seconds / alone.Seconds))]);

            double AfterPreprocessing(params string[] options) =>
                bench.Time(bench.Preprocess(bench.Tool, formula.Path, options)).Seconds
                + Agreeing(bench.Time(peer.With(bench.Simplified)));

            double Agreeing(Run run) => run.TimedOut || alone.TimedOut || OptimumOf(run) == OptimumOf(alone)
                ? run.Score
                : throw new BenchmarkException($"{formula.Name} came out with two optima.");
        }

        var columns = Enumerable.Range(0, rows[0].Ours.Length).ToList();
        var totals = columns.Select(column => rows.Sum(row => row.Ours[column]));
        var means = columns.Select(column => rows.Select(row => row.Ours[column] / row.Theirs).GeometricMean());
        table.Add(["Total, and geometric mean", Table.Seconds(rows.Sum(row => row.Theirs)), .. Cells(totals, means)]);
        table.Print();
    }

    private static IEnumerable<string> Cells(IEnumerable<double> seconds, IEnumerable<double> ratios) =>
        seconds.Zip(ratios, (time, ratio) => new[] { Table.Seconds(time), Table.Ratio(ratio) }).SelectMany(pair => pair);

    private static string OptimumOf(Run run) => run.Output.Contains("s OPTIMUM FOUND", StringComparison.Ordinal)
        ? Regex.Matches(run.Output, @"^o (\d+)", RegexOptions.Multiline)[^1].Value
        : "none";
}

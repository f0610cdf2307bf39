namespace CnfPrep.Benchmark.Measures;

/// <summary>
/// Formulas that take a modern solver seconds: our solver, and our preprocessing followed by Kissat, against Kissat alone.
/// </summary>
internal static class Hard
{
    private const string Solve = "solve";

    private const string TwoWorkers = "two-workers";

    // A shorter run is mostly preprocessing.
    private const double LeastSecondsForWorkers = 3;

    // Below this, memory is mostly the runtime's.
    private const double LeastMegabytes = 25;

    private static readonly Option<string[]> Ways = new("--ways")
    {
        Description = "'solve', 'two-workers' after it, or an effort to preprocess at before Kissat.",
        DefaultValueFactory = _ => [Solve, "default", "max"],
        AllowMultipleArgumentsPerToken = true,
    };

    public static Command Command() => Bench.Measure("hard", "Time to decide, on one thread, over Kissat's alone.", Measure, Ways);

    private static void Measure(Bench bench)
    {
        var ways = bench.Options.GetRequiredValue(Ways);
        var rows = new List<Timing>();
        var files = new Table(["Formula", "Kissat", .. ways, "MB: Kissat", .. ways]);
        foreach (var formula in bench.Formulas())
        {
            var row = new Timing(
                formula.Name, bench.Time(Peers.Solver("kissat", formula.Path)), Array.ConvertAll(ways, way => Decide(bench, formula, way)));
            Peers.RequireAgreement(formula, [row.Kissat, .. row.Ours]);
            Run[] runs = [row.Kissat, .. row.Ours];
            files.Add([row.Name, .. runs.Select(run => run.Time), .. runs.Select(run => run.Memory)]);
            rows.Add(row);
        }

        files.Print();
        var summary = new Table("Way", "Decided", "All", "Total", "Unsatisfiable", "Its worst", "bmc-", "Memory, most");
        foreach (var (index, way) in ways.Index())
        {
            var memory = rows.Where(row => way == Solve && row.Kissat.Megabytes > LeastMegabytes)
                .Max(row => row.Ours[index].Megabytes / row.Kissat.Megabytes);
            summary.Add(
                way,
                $"{rows.Count(row => !row.Ours[index].TimedOut)} of {rows.Count}",
                RatioOver(_ => true),
                Table.Ratio(rows.Sum(row => row.Ours[index].Score) / rows.Sum(row => row.Kissat.Score)),
                RatioOver(row => row.IsUnsatisfiable),
                Table.Ratio(Ratios(row => row.IsUnsatisfiable).Max()),
                RatioOver(row => row.Name.StartsWith("bmc-", StringComparison.Ordinal)),
                Table.Ratio(memory ?? double.NaN));

            string RatioOver(Func<Timing, bool> counts) => Table.Ratio(Ratios(counts).GeometricMean());

            IEnumerable<double> Ratios(Func<Timing, bool> counts) =>
                rows.Where(counts).Select(row => row.Ours[index].Score / row.Kissat.Score).DefaultIfEmpty(double.NaN);
        }

        summary.Print();
        if (ways is [Solve, TwoWorkers, ..])
            PrintGainOfWorkers(rows);
    }

    private static void PrintGainOfWorkers(List<Timing> rows)
    {
        var ratios = rows.Where(row => row.Ours[0].Seconds > LeastSecondsForWorkers)
            .Select(row => row.Ours[1].Score / row.Ours[0].Score)
            .ToList();
        var table = new Table("Formulas that take one worker over 3 s", "Two workers over one");
        table.Add($"{ratios.Count}", Table.Ratio(ratios.DefaultIfEmpty(double.NaN).GeometricMean()));
        table.Print();
    }

    private static Run Decide(Bench bench, Instance formula, string way)
    {
        if (way == Solve)
            return bench.Time(bench.Tool.With(Solve, formula.Path, "--threads", "1"));
        if (way == TwoWorkers)
            return bench.Time(bench.Tool.With(Solve, formula.Path, "--workers", "2"));
        var first = bench.Time(bench.Preprocess(bench.Tool, formula.Path, "--effort", way, "--threads", "1", "--ignore-projection"));
        if (first.TimedOut)
            return first;
        var second = bench.Time(Peers.Solver("kissat", bench.Simplified));
        var seconds = first.Seconds + second.Seconds;
        return second with { Seconds = Math.Min(seconds, bench.Limit.TotalSeconds), TimedOut = seconds >= bench.Limit.TotalSeconds };
    }

    private sealed record Timing(string Name, Run Kissat, Run[] Ours)
    {
        public bool IsUnsatisfiable => Ours.Append(Kissat).Any(run => run.ExitCode == 20);
    }
}

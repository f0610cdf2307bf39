namespace CnfPrep.Benchmark.Measures;

/// <summary>Whether smaller means easier. Solvers are erratic, so each repeat solves another shuffle.</summary>
internal static class Easier
{
    private static readonly Option<string[]> Solvers = new Option<string[]>("--solvers")
    {
        DefaultValueFactory = _ => ["cadical", "minisat"],
        AllowMultipleArgumentsPerToken = true,
    }.AcceptOnlyFromAmong("cadical", "minisat");

    public static Command Command() =>
        Bench.Measure("easier", $"Time to solve shuffles of the original, of {Peers.Cadical}'s output and of ours.", Measure, Solvers);

    private static void Measure(Bench bench)
    {
        var solvers = bench.Options.GetRequiredValue(Solvers);
        var files = new Table("Formula", "Solver", "Original", $"After {Peers.Cadical}", "After cnfprep");
        var rows = new List<(string Solver, double OverOriginal, double OverCadical)>();
        foreach (var formula in bench.Formulas(quickOnly: true))
        {
            var original = SolveShuffles(bench, solvers, formula.Path);
            var cadical = SolveShuffles(bench, solvers, Output(Peers.CadicalPreprocess(bench, formula.Path)));
            var ours = SolveShuffles(bench, solvers, Output(bench.Preprocess(bench.Tool, formula.Path, "--ignore-projection")));
            Peers.RequireAgreement(formula, new[] { original, cadical, ours }.SelectMany(runs => runs.SelectMany(group => group)));
            foreach (var solver in solvers)
            {
                double Median(ILookup<string, Run> runs) => runs[solver].Select(run => run.Seconds).Median();
                files.Add(
                    formula.Name, solver, Table.Seconds(Median(original)), Table.Seconds(Median(cadical)), Table.Seconds(Median(ours)));
                rows.Add((solver, Median(ours) / Median(original), Median(ours) / Median(cadical)));
            }

            string Output(Invocation preprocess) => preprocess.Execute(bench.Limit).TimedOut ? formula.Path : bench.Simplified;
        }

        files.Print();
        var summary = new Table("Solver", "Ours over the original", $"Ours over {Peers.Cadical}'s output");
        foreach (var group in rows.GroupBy(row => row.Solver))
        {
            summary.Add(
                group.Key,
                Table.Ratio(group.Select(row => row.OverOriginal).GeometricMean()),
                Table.Ratio(group.Select(row => row.OverCadical).GeometricMean()));
        }

        summary.Print();
        Console.WriteLine($"Ratios are geometric means. A run that was stopped counts as {bench.Limit.TotalSeconds} s.");
    }

    private static ILookup<string, Run> SolveShuffles(Bench bench, string[] solvers, string path)
    {
        var formula = CountedCnf.Read(path);
        var shuffled = bench.Scratch("shuffled.cnf");
        var runs = new List<(string Solver, Run Run)>();
        for (var seed = 1; seed <= bench.Repeats; seed++)
        {
            formula.WriteShuffled(shuffled, seed);

            // Once most runs were stopped, the median is settled.
            var open = solvers.Where(solver => runs.Count(run => run.Solver == solver && run.Run.TimedOut) <= bench.Repeats / 2).ToList();
            runs.AddRange(open.Select(solver => (solver, Peers.Solver(solver, shuffled).Execute(bench.Limit))));
        }

        return runs.ToLookup(run => run.Solver, run => run.Run);
    }
}

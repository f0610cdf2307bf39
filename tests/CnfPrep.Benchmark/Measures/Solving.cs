namespace CnfPrep.Benchmark.Measures;

/// <summary>From formula to checked model in one step, against a solver with a preprocessor of its own.</summary>
internal static class Solving
{
    public static Command Command() => Bench.Measure("solve", "cnfprep solve, preprocessing included, against MiniSat.", Measure);

    private static void Measure(Bench bench)
    {
        var table = new Table("Formula", "cnfprep solve", "minisat", "Ratio");
        var ourTotal = 0.0;
        var theirTotal = 0.0;
        foreach (var formula in bench.Formulas(quickOnly: true))
        {
            var ours = bench.Time(bench.Tool.With("solve", formula.Path));
            var theirs = bench.Time(Peers.Solver("minisat", formula.Path));
            Peers.RequireAgreement(formula, ours, theirs);
            table.Add(formula.Name, ours.Time, theirs.Time, Table.Ratio(ours.Seconds / theirs.Seconds));
            ourTotal += ours.Seconds;
            theirTotal += theirs.Seconds;
        }

        table.Add("total", Table.Seconds(ourTotal), Table.Seconds(theirTotal), Table.Ratio(ourTotal / theirTotal));
        table.Print();
    }
}

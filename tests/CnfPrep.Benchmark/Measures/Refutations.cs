namespace CnfPrep.Benchmark.Measures;

/// <summary>Unsatisfiable formulas, such as parity checks, whose proofs may cost far more than their answers.</summary>
internal static class Refutations
{
    public static Command Command() =>
        Bench.Measure("refutations", "cnfprep solve, without a proof and with a checked one, beside Kissat.", Measure);

    private static void Measure(Bench bench)
    {
        var table = new Table("Formula", "Kissat", "cnfprep solve", "With a checked proof");
        foreach (var formula in bench.Formulas())
        {
            var solve = bench.Tool.With("solve", formula.Path);
            Run[] runs =
            [
                bench.Time(Peers.Solver("kissat", formula.Path)),
                bench.Time(solve),
                bench.Time(solve.With("--proof", bench.Scratch("refutation.drat"), "--binary-proof")),
            ];
            Peers.RequireAgreement(formula, runs);
            table.Add([formula.Name, .. runs.Select(run => run.Time)]);
        }

        table.Print();
    }
}

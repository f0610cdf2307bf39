namespace CnfPrep.Benchmark.Measures;

/// <summary>Equivalence checks from their clauses, against a tool that is given the circuit: NAME.aig, beside each formula.</summary>
internal static class MiterProofs
{
    public static Command Command() =>
        Bench.Measure("miters", "cnfprep solve on the CNF, on one thread, against ABC on the circuit.", Measure);

    private static void Measure(Bench bench)
    {
        var table = new Table("Formula", "cnfprep solve", "ABC &cec", "Ratio");
        var ratios = new List<double>();
        foreach (var formula in bench.Formulas())
        {
            // ABC's command line has no quoting that is safe for every path.
            var circuit = bench.Scratch("miter.aig");
            File.Copy(Path.Combine(formula.Folder, Path.GetFileName(formula.Name) + ".aig"), circuit, overwrite: true);
            var ours = bench.Time(bench.Tool.With("solve", formula.Path, "--threads", "1"));
            var abc = bench.Time(new Invocation(Invocation.Require("berkeley-abc"), "-c", $"&r \"{circuit}\"; &cec -m"));
            var abcsCode = abc.TimedOut ? 0 : abc.Output.Contains("are equivalent", StringComparison.Ordinal) ? 20 : 10;
            Peers.RequireAgreement(formula, ours, abc with { ExitCode = abcsCode });
            ratios.Add(ours.Score / abc.Score);
            table.Add(formula.Name, ours.Time, abc.Time, Table.Ratio(ratios[^1]));
        }

        table.Add("geometric mean", "", "", Table.Ratio(ratios.GeometricMean()));
        table.Print();
    }
}

namespace CnfPrep.Benchmark.Measures;

/// <summary>Equivalence checks from their clauses, against a tool that is given the circuit: NAME.aig, beside each formula.</summary>
internal static class MiterProofs
{
    public static Command Command() =>
        Bench.Measure("miters", "cnfprep solve on the CNF and on the circuit, on one thread, against ABC.", Measure);

    private static void Measure(Bench bench)
    {
        var table = new Table("Miter", "From the clauses", "From the circuit", "ABC &cec");
        var runs = new List<(double Clauses, double Circuit, double Abc)>();
        foreach (var formula in bench.Formulas())
        {
            var circuit = Path.Combine(formula.Folder, Path.GetFileName(formula.Name) + ".aig");
            var fromClauses = bench.Time(bench.Tool.With("solve", formula.Path, "--threads", "1"));
            var fromCircuit = bench.Time(bench.Tool.With("solve", circuit, "--threads", "1"));
            var abc = bench.Time(Peers.Abc(bench, circuit, "&r", "&cec -m"));
            var abcsCode = abc.TimedOut ? 0 : abc.Output.Contains("are equivalent", StringComparison.Ordinal) ? 20 : 10;
            Peers.RequireAgreement(formula, fromClauses, abc with { ExitCode = abcsCode });
            Peers.RequireAgreement(formula, fromCircuit, abc with { ExitCode = abcsCode });
            runs.Add((fromClauses.Score, fromCircuit.Score, abc.Score));
            table.Add(formula.Name, fromClauses.Time, fromCircuit.Time, abc.Time);
        }

        table.Add(
            "total",
            Table.Seconds(runs.Sum(run => run.Clauses)),
            Table.Seconds(runs.Sum(run => run.Circuit)),
            Table.Seconds(runs.Sum(run => run.Abc)));
        table.Add(
            "geometric mean over ABC",
            Table.Ratio(runs.Select(run => run.Clauses / run.Abc).GeometricMean()),
            Table.Ratio(runs.Select(run => run.Circuit / run.Abc).GeometricMean()),
            "");
        table.Print();
    }
}

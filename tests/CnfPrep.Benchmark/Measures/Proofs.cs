namespace CnfPrep.Benchmark.Measures;

/// <summary>What writing a proof costs, and how fast one is checked.</summary>
internal static class Proofs
{
    public static Command Command() =>
        Bench.Measure("proofs", "Preprocessing with and without a proof, and our checker against drat-trim.", Measure);

    private static void Measure(Bench bench)
    {
        var writing = new Table("Formula", "No proof", "With proof", "Ratio");
        var checking = new Table("Formula", "Proof", "MB", "cnfprep verify", "drat-trim", "Ratio");
        var overheads = new List<double>();
        var speeds = new List<double>();
        var ourProof = bench.Scratch("ours.drat");
        foreach (var formula in bench.Formulas(quickOnly: true))
        {
            var preprocess = bench.Preprocess(bench.Tool, formula.Path, "--ignore-projection");
            var plain = bench.Time(preprocess);
            var proving = bench.Time(preprocess.With("--proof", ourProof) with { Outputs = [.. preprocess.Outputs, ourProof] });
            overheads.Add(proving.Seconds / plain.Seconds);
            writing.Add(formula.Name, plain.Time, proving.Time, Table.Ratio(overheads[^1]));
            if (proving.TimedOut || Invocation.Find("drat-trim") is not { } dratTrim)
                continue;

            foreach (var (kind, proof) in Refutations(bench, formula, ourProof))
            {
                var ours = bench.Time(bench.Tool.With("verify", formula.Path, "--proof", proof));
                var theirs = bench.Time(new Invocation(dratTrim, formula.Path, proof));
                speeds.Add(ours.Seconds / theirs.Seconds);
                checking.Add(formula.Name, kind, $"{new FileInfo(proof).Length / 1e6:F1}", ours.Time, theirs.Time, Table.Ratio(speeds[^1]));
            }
        }

        writing.Add("geometric mean", "", "", Table.Ratio(overheads.GeometricMean()));
        writing.Print();
        checking.Add("geometric mean", "", "", "", "", Table.Ratio(speeds.GeometricMean()));
        checking.Print();
    }

    /// <summary>If the formula is unsatisfiable: our proof joined with CaDiCaL's, and CaDiCaL's own for the original.</summary>
    private static IEnumerable<(string Kind, string Path)> Refutations(Bench bench, Instance formula, string ourProof)
    {
        var solvers = bench.Scratch("solver.drat");
        var joined = bench.Scratch("joined.drat");
        var answer = bench.Scratch("answer.txt");
        Run Prove(string path) => (Peers.Solver("cadical", path).With(solvers) with { Outputs = [solvers] }).Execute(bench.Limit);

        var solved = Prove(bench.Simplified);
        if (solved.ExitCode != 20)
            yield break;

        File.WriteAllText(answer, solved.Output);
        bench.Tool.With("reconstruct", bench.Stack, answer, "--proof", ourProof, "--solver-proof", solvers, "--proof-output", joined)
            .Execute(bench.Limit);
        yield return ("joined", joined);
        if (Prove(formula.Path).ExitCode == 20)
            yield return ("cadical's", solvers);
    }
}

namespace CnfPrep.Benchmark.Harness;

/// <summary>Other preprocessors and solvers, and how each is called.</summary>
internal static class Peers
{
    public const string Cadical = "cadical -P3";
    public const string EvalMaxSat = "EvalMaxSAT_bin";

    /// <summary>The preprocessors on PATH, with search switched off.</summary>
    public static IEnumerable<(string Name, Invocation Invocation)> Preprocessors(Bench bench, string formula)
    {
        if (Invocation.Find("cadical") is not null)
            yield return (Cadical, CadicalPreprocess(bench, formula));
        if (Invocation.Find("minisat") is { } minisat)
            yield return ("minisat", Writing(bench, minisat, "-verb=0", $"-dimacs={bench.Simplified}", formula));
        if (Invocation.Find("coprocessor") is not null)
            yield return ("coprocessor", Coprocessor(bench, formula));
    }

    public static Invocation CadicalPreprocess(Bench bench, string formula) =>
        Writing(
            bench,
            Invocation.Require("cadical"),
            "-q",
            "-n",
            "-P3",
            "-d",
            "0",
            "--lucky=0",
            "-o",
            bench.Simplified,
            "-e",
            bench.Stack,
            formula);

    /// <summary>ABC's command line has no quoting that is safe for every path, so it reads a copy.</summary>
    public static Invocation Abc(Bench bench, string circuit, string reader, string script)
    {
        File.Copy(circuit, bench.Scratch("abc.aig"), overwrite: true);
        return new Invocation(Invocation.Require("berkeley-abc"), "-c", $"{reader} abc.aig; {script}") { Folder = bench.Scratch("") };
    }

    public static Invocation CadicalCopy(Bench bench, string formula) =>
        Writing(bench, Invocation.Require("cadical"), "-q", "-n", "--plain", "-d", "0", "--lucky=0", "-o", bench.Simplified, formula);

    public static Invocation Coprocessor(Bench bench, string formula, params string[] options) =>
        Writing(
            bench,
            Invocation.Require("coprocessor"),
            ["-config=Riss427", .. options, $"-undo={bench.Stack}", $"-dimacs={bench.Simplified}", formula]);

    /// <summary><c>cadical</c>, <c>kissat</c> or <c>minisat</c>, solving without printing a model.</summary>
    public static Invocation Solver(string name, string formula) =>
        new(Invocation.Require(name), name == "minisat" ? ["-verb=0", formula] : ["-q", "-n", formula]);

    /// <summary>Fails if runs on equisatisfiable formulas disagree, since a time for a wrong answer means nothing.</summary>
    public static void RequireAgreement(Instance formula, params IEnumerable<Run> runs)
    {
        if (runs.Select(run => run.ExitCode).Where(code => code != 0).Distinct().Count() > 1)
            throw new BenchmarkException($"{formula.Name} came out both satisfiable and unsatisfiable.");
    }

    private static Invocation Writing(Bench bench, string program, params string[] arguments) =>
        new(program, arguments) { Outputs = [bench.Simplified, bench.Stack] };
}

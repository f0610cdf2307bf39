using CnfPrep.Formulas;

namespace CnfPrep.Benchmark.Measures;

/// <summary>The headline measure: what each effort and each peer leaves of a formula, how fast, in how much memory.</summary>
internal static class Compare
{
    private const string Default = "cnfprep default";
    private const string Fallback = "cnfprep default, fallback";

    private static readonly Option<string[]> Efforts =
        new("--efforts") { DefaultValueFactory = _ => ["fast", "default", "max"], AllowMultipleArgumentsPerToken = true };
    private static readonly Option<bool> NativeOnly =
        new("--native-only") { Description = "Leaves out the build for machines without a linker." };

    public static Command Command() =>
        Bench.Measure("compare", "Size left, wall time and peak memory of each effort and each peer.", Measure, Efforts, NativeOnly);

    private static void Measure(Bench bench)
    {
        var results = new List<Result>();
        var files = new Table("Formula", "Preprocessor", "Variables", "Clauses", "Literals", "Time", "Memory");
        foreach (var formula in bench.Formulas())
        {
            var before = CountedCnf.Read(formula.Path).Size;
            files.Add(formula.Name, "none", before.Variables, before.Clauses, before.Literals, "", "");
            foreach (var (name, invocation) in Ours(bench, formula.Path).Concat(Peers.Preprocessors(bench, formula.Path)))
            {
                var (run, left) = bench.Simplify(invocation, before);
                results.Add(new Result(formula.Name, name, before, left, run));
                files.Add("", name, left.Variables, left.Clauses, left.Literals, run.Time, run.Memory);
            }
        }

        files.Print();
        var cadical = results.Where(result => result.Preprocessor == Peers.Cadical)
            .ToDictionary(result => result.Formula, result => result.Run);
        PrintSummary(results, cadical);
        PrintSummaryOfSurvivors(results, cadical);
        PrintLosses(results, cadical);
    }

    private static IEnumerable<(string, Invocation)> Ours(Bench bench, string formula)
    {
        foreach (var effort in bench.Options.GetRequiredValue(Efforts))
        {
            string[] options = ["--effort", effort, "--ignore-projection"];
            yield return ($"cnfprep {effort}", bench.Preprocess(bench.Tool, formula, options));
            if (effort == "default" && !bench.Options.GetValue(NativeOnly))
                yield return (Fallback, bench.Preprocess(bench.Fallback, formula, options));
        }
    }

    private static void PrintSummary(List<Result> results, Dictionary<string, Run> cadical)
    {
        var summary = new Table("Preprocessor", "Variables left", "Clauses left", "Literals left", "Time ratio", "Total time");
        foreach (var group in results.GroupBy(result => result.Preprocessor))
        {
            string Left(Func<FormulaSize, long> part) =>
                Table.Percent(group.Average(result => Averages.Share(part(result.Left), part(result.Before))));
            var ratio = cadical.Count == 0
                ? double.NaN
                : group.Select(result => result.Run.Seconds / cadical[result.Formula].Seconds).GeometricMean();
            summary.Add(
                group.Key,
                Left(size => size.Variables),
                Left(size => size.Clauses),
                Left(size => size.Literals),
                Table.Ratio(ratio),
                Table.Seconds(group.Sum(result => result.Run.Seconds)));
        }

        summary.Print();
    }

    /// <summary>A formula that vanishes counts as 0% left, which flatters the mean. So this leaves those out.</summary>
    private static void PrintSummaryOfSurvivors(List<Result> results, Dictionary<string, Run> cadical)
    {
        var emptied = results.Where(result => result.Preprocessor is Default or Peers.Cadical && result.Left.Literals == 0)
            .Select(result => result.Formula)
            .ToHashSet();
        Console.WriteLine($"Without the {emptied.Count} formulas that {Default} or {Peers.Cadical} empties or refutes:\n");
        PrintSummary(results.FindAll(result => !emptied.Contains(result.Formula)), cadical);
    }

    private static void PrintLosses(List<Result> results, Dictionary<string, Run> cadical)
    {
        var of = results.ToLookup(result => result.Preprocessor);
        var peers = results.Where(result => !result.Preprocessor.StartsWith("cnfprep", StringComparison.Ordinal))
            .ToLookup(result => result.Formula);
        if (of.Contains(Fallback))
        {
            Console.WriteLine("- Total time at default, fallback over native: "
                + $"{Table.Ratio(of[Fallback].Sum(result => result.Run.Seconds) / of[Default].Sum(result => result.Run.Seconds))}");
        }

        if (cadical.Count > 0)
        {
            PrintFiles(
                $"At default, slower than {Peers.Cadical}", of[Default], result => result.Run.Seconds > cadical[result.Formula].Seconds);
            PrintFiles(
                $"At default, more memory than {Peers.Cadical}",
                of[Default],
                result => result.Run.Megabytes > cadical[result.Formula].Megabytes);
        }

        PrintFiles(
            "At max, more clauses than a peer leaves",
            of["cnfprep max"],
            result => peers[result.Formula].Any(peer => peer.Left.Clauses < result.Left.Clauses));
        PrintFiles("At max, refuted", of["cnfprep max"], result => result.Left is { Clauses: > 0, Literals: 0 });
    }

    private static void PrintFiles(string heading, IEnumerable<Result> results, Func<Result, bool> applies)
    {
        if (results.Any())
        {
            Console.WriteLine(
                $"- {heading}: {string.Join(", ", results.Where(applies).Select(result => result.Formula).DefaultIfEmpty("none"))}");
        }
    }

    private sealed record Result(string Formula, string Preprocessor, FormulaSize Before, FormulaSize Left, Run Run);
}

namespace CnfPrep.Benchmark.Measures;

/// <summary>Each technique alone. Those with a cheap fixpoint run to it; the others get a budget.</summary>
internal static class Techniques
{
    private static readonly Option<string[]> ToFixpoint = new("--techniques")
    {
        Description = "Those that run to their fixpoint.",
        DefaultValueFactory = _ => ["se", "bce", "cce", "ate"],
        AllowMultipleArgumentsPerToken = true,
    };

    private static readonly Option<string[]> Budgeted = new("--budgeted")
    {
        Description = "Those that run within --budget.",
        DefaultValueFactory = _ => ["hte", "hse", "hbce", "abce", "hcce", "acce", "rate", "bounded-clause", "set-blocked", "super-blocked"],
        AllowMultipleArgumentsPerToken = true,
        Arity = ArgumentArity.ZeroOrMore,
    };

    private static readonly Option<long> Budget = new("--budget") { DefaultValueFactory = _ => 100_000_000 };

    public static Command Command() =>
        Bench.Measure("techniques", "Clauses removed and wall time of each technique alone.", Measure, ToFixpoint, Budgeted, Budget);

    private static void Measure(Bench bench)
    {
        var budget = bench.Options.GetValue(Budget);
        var exact = bench.Options.GetRequiredValue(ToFixpoint);
        var techniques = exact.Union(bench.Options.GetValue(Budgeted) ?? []).ToArray();
        var rows = new List<Row>();
        foreach (var formula in bench.Formulas())
        {
            var before = CountedCnf.Read(formula.Path).Size;
            var results = techniques.ToDictionary(technique => technique, technique =>
            {
                var invocation = bench.Preprocess(bench.Tool, formula.Path, "--techniques", technique, "--ignore-projection");
                var (run, left) = bench.Simplify(exact.Contains(technique) ? invocation : invocation.With("--budget", $"{budget}"), before);
                return (run, 1 - Averages.Share(left.Clauses, before.Clauses));
            });
            rows.Add(new Row(formula.Name, bench.Time(Peers.CadicalPreprocess(bench, formula.Path)), results));
        }

        var files = new Table(["Formula", .. techniques, Peers.Cadical]);
        foreach (var row in rows)
        {
            files.Add([row.Formula, .. techniques.Select(technique =>
                $"{Table.Percent(row.Of[technique].Removed)} {row.Of[technique].Run.Time}"), row.Cadical.Time]);
        }

        files.Print();

        var summary = new Table("Technique", "Budget", "Clauses removed, mean", "Most", $"Time over {Peers.Cadical}", "Worst", "Stopped");
        foreach (var technique in techniques)
        {
            var ratios = rows.Select(row => row.Of[technique].Run.Seconds / row.Cadical.Seconds).ToList();
            var removed = rows.Select(row => row.Of[technique].Removed).ToList();
            summary.Add(
                technique, exact.Contains(technique) ? "none" : budget, Table.Percent(removed.Average()), Table.Percent(removed.Max()),
                Table.Ratio(ratios.GeometricMean()), Table.Ratio(ratios.Max()), rows.Count(row => row.Of[technique].Run.TimedOut));
        }

        summary.Print();
        if (exact.Contains("bce") && exact.Contains("cce"))
            PrintCoveredOverBlocked(rows);
    }

    private static void PrintCoveredOverBlocked(List<Row> rows)
    {
        var gains = rows.Select(row => row.Of["cce"].Removed - row.Of["bce"].Removed).ToList();
        Console.WriteLine("- Time of cce over bce, geometric mean: "
            + $"{Table.Ratio(rows.Select(row => row.Of["cce"].Run.Seconds / row.Of["bce"].Run.Seconds).GeometricMean())}");
        Console.WriteLine($"- cce removes more than bce on {gains.Count(gain => gain > 0)} of {gains.Count} files, "
            + $"and at least 5% of the clauses more on {gains.Count(gain => gain >= 0.05)}; the mean gain is "
            + $"{Table.Percent(gains.Average())}");
    }

    private sealed record Row(string Formula, Run Cadical, Dictionary<string, (Run Run, double Removed)> Of);
}

namespace CnfPrep.Benchmark.Measures;

/// <summary>What removing UP-redundant clauses does to solving time, under each policy of which clauses to keep.</summary>
internal static class Redundancy
{
    private static readonly string[] Policies =
    [
        "",
        "--protect binary",
        "--protect horn",
        "--protect reverse-horn",
        "--protect horn,binary",
        "--weighted",
    ];

    private static readonly Option<string> Solver =
        new Option<string>("--solver") { DefaultValueFactory = _ => "cadical" }.AcceptOnlyFromAmong(
        "cadical",
        "minisat");

    public static Command Command() =>
        Bench.Measure("redundancy", "Clauses removed by ate under each policy, and the time to solve what is left.", Measure, Solver);

    private static void Measure(Bench bench)
    {
        var solver = bench.Options.GetRequiredValue(Solver);
        var labels = Array.ConvertAll(Policies, policy => $"ate {policy}".Trim());
        var files = new Table(["Formula", "original", .. labels]);
        var rows = new List<(double Removed, double Ratio)[]>();
        foreach (var formula in bench.Formulas(quickOnly: true))
        {
            var before = CountedCnf.Read(formula.Path).Size;
            var original = bench.Time(Peers.Solver(solver, formula.Path));
            var results = Array.ConvertAll(Policies, policy =>
            {
                string[] options =
                [
                    "--techniques",
                    "ate",
                    "--ignore-projection",
                    .. policy.Split(' ', StringSplitOptions.RemoveEmptyEntries),
                ];
                var simplified = bench.Preprocess(bench.Tool, formula.Path, options).Execute(bench.Limit).TimedOut
                    ? formula.Path
                    : bench.Simplified;
                return (Removed: 1 - Averages.Share(CountedCnf.Read(simplified).Clauses.Count, before.Clauses), Run: bench.Time(
                    Peers.Solver(
                    solver,
                    simplified)));
            });
            Peers.RequireAgreement(formula, results.Select(result => result.Run).Append(original));
            files.Add([formula.Name, original.Time, .. results.Select(result => $"{Table.Percent(result.Removed)} {result.Run.Time}")]);
            rows.Add(Array.ConvertAll(results, result => (result.Removed, result.Run.Seconds / original.Seconds)));
        }

        files.Print();
        var summary = new Table("Policy", "Clauses removed, mean", "Most", $"{solver}'s time over the original's");
        foreach (var (i, label) in labels.Index())
        {
            summary.Add(
                label,
                Table.Percent(rows.Average(row => row[i].Removed)),
                Table.Percent(rows.Max(row => row[i].Removed)),
                Table.Ratio(rows.Select(row => row[i].Ratio).GeometricMean()));
        }

        summary.Print();
    }
}

using System.Diagnostics;

namespace CnfPrep.Benchmark.Measures;

/// <summary>A configurator's load: many small questions to one session, in this process. Every answer is checked.</summary>
internal static class Queries
{
    private const int Assumptions = 5;

    private static readonly Option<int> Count = new("--queries") { DefaultValueFactory = _ => 1000 };

    public static Command Command() =>
        Bench.Measure(
            "queries", $"Milliseconds for a session to answer {Assumptions} random assumptions, reconstruction included.", Measure, Count);

    private static void Measure(Bench bench)
    {
        var table = new Table("Formula", "Frozen", "Satisfiable", "Median", "Median if satisfiable", "99th percentile", "Longest");
        foreach (var instance in bench.Formulas())
        {
            var formula = Formula.Load(instance.Path);
            var original = CountedCnf.Read(instance.Path);
            var random = new Random(1);
            int[] Draw() =>
                [.. Enumerable.Range(0, Assumptions).Select(_ => random.Next(1, formula.VariableCount + 1) * ((2 * random.Next(2)) - 1))];
            var queries = Enumerable.Range(0, Math.Max(1, bench.Options.GetValue(Count))).Select(_ => Draw()).ToArray();

            // With nothing but repeats removed, this session answers for the original. It also warms up the JIT.
            var reference = Preprocessor.Run(formula, new() { Techniques = ["se"], Budget = 0, FreezeAll = true }).OpenSession();
            var expected = Array.ConvertAll(queries, query => reference.Solve(query).Status);

            foreach (var freezeNamed in new[] { true, false })
            {
                var simplified = Preprocessor.Run(formula, new() { FreezeNamed = freezeNamed, IgnoreProjection = true });
                var runs = Enumerable.Range(0, bench.Repeats)
                    .Select(repeat => Ask(simplified.OpenSession(), queries, expected, repeat == 0 ? original : null))
                    .ToList();
                var times = queries.Select((_, index) => runs.Select(run => run[index]).Median()).ToArray();
                var satisfiable = times.Where((_, index) => expected[index] == SolveStatus.Satisfiable).ToList();
                table.Add(
                    instance.Name,
                    freezeNamed ? "named" : "none",
                    satisfiable.Count,
                    $"{times.Median():F3}",
                    satisfiable.Count == 0 ? "-" : $"{satisfiable.Median():F3}",
                    $"{times.Order().ElementAt(times.Length * 99 / 100):F3}", $"{times.Max():F3}");
            }
        }

        table.Print();
    }

    /// <summary>Times each query. Checks come afterwards, so that they do not empty the caches between queries.</summary>
    private static double[] Ask(Session session, int[][] queries, SolveStatus[] expected, CountedCnf? original)
    {
        var timed = Array.ConvertAll(queries, query =>
        {
            var start = Stopwatch.GetTimestamp();
            return (Result: session.Solve(query), Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        });

        foreach (var (index, (result, _)) in timed.Index())
        {
            if (result.Status != expected[index]
                || (result.Status == SolveStatus.Satisfiable && original is not null && !Satisfies(result.Model, queries[index], original)))
            {
                throw new BenchmarkException($"The answer to {string.Join(',', queries[index])} is wrong.");
            }
        }

        return Array.ConvertAll(timed, query => query.TotalMilliseconds);
    }

    private static bool Satisfies(Model model, int[] assumptions, CountedCnf formula)
    {
        Predicate<int> isTrue = literal => model[literal];
        return Array.TrueForAll(assumptions, isTrue) && formula.Clauses.TrueForAll(clause => Array.Exists(clause, isTrue));
    }
}

namespace CnfPrep.Benchmark.Measures;

/// <summary>What preprocessing that keeps the count saves other counters. Projections are left out, since they know none.</summary>
internal static class Countable
{
    private const double WorthPreprocessing = 1;

    public static Command Command() =>
        Bench.Measure(
            "countable", "Other counters on our --preserve count output, our time included, over their time on the input.", Measure);

    private static void Measure(Bench bench)
    {
        var table = new Table("Formula", "Counter", "On the input", "Preprocessing", "On the output", "Ratio");
        var ratios = new List<double>();
        foreach (var (source, translation) in bench.FormulasAndModels())
        {
            var plain = Counters.WithoutComments(translation, bench.Scratch("plain.cnf"));
            var ours = bench.Time(bench.Preprocess(bench.Tool, plain, "--preserve", "count"));
            foreach (var name in Counters.Names)
            {
                var before = bench.Time(Counters.Of(name, plain));
                var after = bench.Time(Counters.Of(name, bench.Simplified));
                Counters.RequireAgreement(source, before, after);
                if (before.Seconds < WorthPreprocessing || (before.TimedOut && after.TimedOut))
                    continue;
                ratios.Add((ours.Seconds + after.Score) / before.Score);
                table.Add(source.Name, name, before.Time, ours.Time, after.Time, Table.Ratio(ratios[^1]));
            }
        }

        table.Add("geometric mean", "", "", "", "", Table.Ratio(ratios.GeometricMean()));
        table.Print();
    }
}

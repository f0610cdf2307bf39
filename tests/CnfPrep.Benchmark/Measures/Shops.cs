namespace CnfPrep.Benchmark.Measures;

/// <summary>What a shop asks of a model with sums and numbers: as whole commands, and click by click.</summary>
internal static class Shops
{
    private const int Visits = 20;
    private const int ClicksOfVisit = 10;

    public static Command Command() => Bench.Measure("shops", "Commands, and clicks in a warm session.", Measure);

    private static void Measure(Bench bench)
    {
        var table = new Table("Model", "Clauses", "solve", "count", "Median click, ms", "Slowest click, ms");
        foreach (var model in bench.Unpacked(quickOnly: false, ".uvl"))
        {
            var formula = Formula.Load(model.Path);
            var empty = Preprocessor.Run(formula, new() { FreezeNamed = true }).OpenSession().Configure();
            var random = new Random(1);
            Visit(empty, random);
            var clicks = Enumerable.Range(0, Visits).SelectMany(_ => Visit(empty, random)).ToList();
            table.Add(
            [
                model.Name,
                $"{formula.ClauseCount:N0}",
                $"{bench.Time(bench.Tool.With("solve", model.Path)).Seconds:F3}",
                $"{bench.Time(bench.Tool.With("count", model.Path)).Seconds:F3}",
                $"{1000 * clicks.Median():F2}",
                $"{1000 * clicks.Max():F2}",
            ]);
        }

        table.Print();
    }

    /// <summary>The seconds for each evaluation along some open choices.</summary>
    private static List<double> Visit(Configuration configuration, Random random)
    {
        List<double> clicks = [];
        var page = configuration.Evaluate();
        while (clicks.Count < ClicksOfVisit)
        {
            var open = configuration.Features.Where(IsOpen).ToList();
            if (open.Count == 0)
                break;
            var feature = open[random.Next(open.Count)];
            configuration = ValuesOf(feature) is [_, ..] ranges
                ? configuration.With(feature, ranges[random.Next(ranges.Count)].Max)
                : configuration.With(feature);
            clicks.Add(Bench.Seconds(() => page = configuration.Evaluate()));
        }

        return clicks;

        IReadOnlyList<ValueRange> ValuesOf(Feature feature) => page.Values.GetValueOrDefault(feature.Name)?.Ranges ?? [];

        bool IsOpen(Feature feature) =>
            page[feature] == FeatureState.Open || ValuesOf(feature).Any(range => range.Min < range.Max);
    }
}

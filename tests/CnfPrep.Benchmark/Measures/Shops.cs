namespace CnfPrep.Benchmark.Measures;

/// <summary>What a shop asks of a model with sums and numbers: as whole commands, and click by click.</summary>
internal static class Shops
{
    private const int Visits = 20;
    private const int ClicksOfVisit = 10;

    public static Command Command() => Bench.Measure("shops", "Commands, and clicks in a warm session.", Measure);

    private static void Measure(Bench bench)
    {
        var table = new Table("Model", "solve", "count", "Click, ms", "With a budget", "Complete", "Repair");
        foreach (var model in bench.Unpacked(quickOnly: false, ".uvl", ".xml"))
        {
            var empty = Preprocessor.Run(Formula.Load(model.Path), new() { FreezeNamed = true }).OpenSession().Configure();
            var price = empty.Features.SelectMany(feature => feature.Attributes.Keys)
                .FirstOrDefault(name => name.Equals("price", StringComparison.OrdinalIgnoreCase));
            var random = new Random(1);
            table.Add(
                model.Name,
                bench.Time(bench.Tool.With("solve", model.Path)).Time,
                bench.Time(bench.Tool.With("count", model.Path)).Time,
                Milliseconds(() => Visit(empty, random, total: null)),
                price is null ? "-" : Milliseconds(() => Visit(WithAnyBudget(empty, price, random), random, price)),
                Milliseconds(() => [Complete(Walked(empty, random))]),
                Milliseconds(() => Repair(Walked(empty, random), random)));
        }

        table.Print();
    }

    /// <summary>The median and, in brackets, the slowest. As many visits again come first, to warm up.</summary>
    private static string Milliseconds(Func<IEnumerable<double>> visit)
    {
        var times = Enumerable.Range(0, 2 * Visits).Select(_ => visit()).ToList().Skip(Visits).SelectMany(all => all).ToList();
        return times.Count == 0 ? "-" : $"{1000 * times.Median():F1} ({1000 * times.Max():F0})";
    }

    /// <summary>A round sum in the lower half of the range, where it rules most out.</summary>
    private static Configuration WithAnyBudget(Configuration empty, string price, Random random)
    {
        var (least, greatest) = empty.Range(price)!.Value;
        return empty.AtMost(price, 50 * Math.Ceiling((least + ((greatest - least) * random.Next(5, 51) / 100)) / 50));
    }

    private static double Complete(Configuration configuration) => Bench.Seconds(() => configuration.Complete());

    private static double[] Repair(Configuration configuration, Random random)
    {
        Feature[] wishes =
        [
            .. configuration.Features.Where(feature => configuration[feature] == FeatureState.Impossible),
        ];
        return wishes.Length == 0 ? [] : [Bench.Seconds(() => configuration.Repairs(wishes[random.Next(wishes.Length)]))];
    }

    private static Configuration Walked(Configuration configuration, Random random)
    {
        for (var click = 0; click < ClicksOfVisit; click++)
        {
            var open = configuration.Features.Where(feature => configuration[feature] == FeatureState.Open).ToList();
            configuration = open.Count == 0 ? configuration : configuration.With(open[random.Next(open.Count)]);
        }

        return configuration;
    }

    /// <summary>The seconds for each evaluation along some open choices, with the range of a total if there is one.</summary>
    private static List<double> Visit(Configuration configuration, Random random, string? total)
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
            clicks.Add(Bench.Seconds(() =>
            {
                page = configuration.Evaluate();
                _ = total is null ? null : configuration.Range(total);
            }));
        }

        return clicks;

        IReadOnlyList<ValueRange> ValuesOf(Feature feature) => page.Values.GetValueOrDefault(feature.Name)?.Ranges ?? [];

        bool IsOpen(Feature feature) =>
            page[feature] == FeatureState.Open || ValuesOf(feature).Any(range => range.Min < range.Max);
    }
}

namespace CnfPrep.Benchmark.Measures;

/// <summary>How questions grow with one large group or one long chain.</summary>
internal static class Growth
{
    private const int Small = 2000;
    private const int Large = 20_000;
    private const string Chain = "chain";

    public static Command Command() =>
        Bench.MeasureWithoutFormulas("growth", $"{Large:N0} features over {Small:N0}, in time and memory.", Measure);

    private static void Measure(Bench bench)
    {
        var table = new Table("Shape", "count: time, memory", "analyze: time, memory", "Forced: time, allocation");
        foreach (var shape in new[] { "or", "alternative", "[2..5]", Chain })
        {
            var small = Costs(bench, Model(shape, Small));
            var large = Costs(bench, Model(shape, Large));
            table.Add([shape, .. large.Zip(small, Ratios)]);
        }

        table.Print();

        static string Ratios(Cost large, Cost small) =>
            $"{large.Seconds / small.Seconds:F1}, {large.Memory / small.Memory:F1} ({large.Seconds:F3} s)";
    }

    private static Cost[] Costs(Bench bench, string model)
    {
        var path = bench.Scratch("model.uvl");
        File.WriteAllText(path, model);
        var product = Preprocessor.Run(Formula.Parse(model), new() { FreezeNamed = true });
        var before = GC.GetTotalAllocatedBytes(precise: true);
        var seconds = bench.Time(() => product.OpenSession().Forced([]));
        var forced = new Cost(seconds, GC.GetTotalAllocatedBytes(precise: true) - before);
        return [CostOf("count"), CostOf("analyze"), forced];

        Cost CostOf(string command)
        {
            var run = bench.Time(bench.Tool.With(command, path));
            return new Cost(run.Seconds, run.Megabytes ?? double.NaN);
        }
    }

    private static string Model(string shape, int size)
    {
        var features = Enumerable.Range(0, size).Select(index => $"   F{index}");
        var links = Enumerable.Range(1, size - 1).Select(index => $" F{index - 1} => F{index}");
        return shape == Chain
            ? string.Join('\n', ["features", " Root", "  optional", .. features, "constraints", .. links])
            : string.Join('\n', ["features", " Root", $"  {shape}", .. features]);
    }

    private sealed record Cost(double Seconds, double Memory);
}

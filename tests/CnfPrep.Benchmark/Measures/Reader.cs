using System.Diagnostics;

namespace CnfPrep.Benchmark.Measures;

/// <summary>The reader and the writer alone, in this process, on one core.</summary>
internal static class Reader
{
    public static Command Command() =>
        Bench.Measure("reader", "Throughput of reading a file from the page cache, and of formatting it again.", Measure);

    private static void Measure(Bench bench)
    {
        var table = new Table("Formula", "MB", "Read, MB/s", "Write, MB/s");
        var megabytes = 0.0;
        var reading = 0.0;
        var writing = 0.0;
        foreach (var instance in bench.Formulas())
        {
            var size = new FileInfo(instance.Path).Length / 1e6;
            var formula = Formula.Load(instance.Path);
            var read = Seconds(bench, () => Formula.Load(instance.Path));
            var write = Seconds(bench, () => formula.Save(Stream.Null));
            table.Add(instance.Name, $"{size:F1}", (int)(size / read), (int)(size / write));
            megabytes += size;
            reading += read;
            writing += write;
        }

        table.Add("all", $"{megabytes:F1}", (int)(megabytes / reading), (int)(megabytes / writing));
        table.Print();
    }

    private static double Seconds(Bench bench, Action action)
    {
        // Long enough for the JIT to reach its last tier.
        for (var warming = Stopwatch.StartNew(); warming.ElapsedMilliseconds < 400;)
            action();

        return Enumerable.Range(0, bench.Repeats).Select(_ =>
        {
            // Memory goes back to the system, so that each run pays for its pages as a new process does.
            GC.Collect(2, GCCollectionMode.Aggressive, blocking: true, compacting: true);
            var clock = Stopwatch.StartNew();
            action();
            return clock.Elapsed.TotalSeconds;
        }).Median();
    }
}

namespace CnfPrep.Benchmark.Measures;

/// <summary>The embedded counter against two others, and a session's counts after its first.</summary>
internal static class Counts
{
    private const int Choices = 11;

    public static Command Command() =>
        Bench.Measure("counts", "cnfprep count on the source, against other counters on the translation.", Measure);

    private static void Measure(Bench bench)
    {
        var table =
            new Table(["Formula", "cnfprep count", .. Counters.Names, "Over the faster", "Session, first", "After a choice", "Ratio"]);
        var runs = new List<(double Ours, double Theirs)>();
        foreach (var (source, translation) in bench.FormulasAndModels())
        {
            var plain = Counters.WithoutComments(translation, bench.Scratch("plain.cnf"));
            var ours = bench.Time(bench.Tool.With("count", source.Path));
            var peers = Array.ConvertAll(Counters.Names, name => bench.Time(Counters.Of(name, plain)));
            Counters.RequireAgreement(source, [ours, .. peers]);
            var isCounted = !ours.TimedOut || peers.Any(peer => !peer.TimedOut);
            var faster = peers.Min(peer => peer.Score);
            if (isCounted)
                runs.Add((ours.Score, faster));
            var ratio = isCounted ? ours.Score / faster : double.NaN;
            string[] session = ours.TimedOut ? ["-", "-", "-"] : InSession(source);
            table.Add([source.Name, ours.Time, .. peers.Select(peer => peer.Time), Table.Ratio(ratio), .. session]);
        }

        table.Print();
        Table.PrintSummary(runs);
    }

    private static string[] InSession(Instance source)
    {
        var stack = Preprocessor.Run(Formula.Load(source.Path), new() { FreezeNamed = true });
        var session = stack.OpenSession();
        var first = Bench.Seconds(() => session.Count([]));
        var random = new Random(1);
        string[] open = [.. stack.Names.Keys.Except(session.Forced([])!.Keys)];
        var later = Enumerable.Range(0, Choices).Select(_ => Bench.Seconds(() => session.Count([open[random.Next(open.Length)]]))).Median();
        return [Table.Seconds(first), $"{later:F4}", $"{later / first:F3}"];
    }
}

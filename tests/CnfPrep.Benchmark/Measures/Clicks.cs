using System.Globalization;

namespace CnfPrep.Benchmark.Measures;

/// <summary>
/// A user who ticks or declines one open feature after another. CadiBack is the peer, and the judge of each answer it gives.
/// </summary>
internal static class Clicks
{
    private const int Walk = 50;

    private static readonly Option<int> Every =
        new("--every") { Description = "CadiBack runs at each so many clicks.", DefaultValueFactory = _ => 10 };
    private static readonly Option<bool> Memory = new("--memory") { Description = "Also compare the memory after 100 and 10,000 clicks." };

    public static Command Command() =>
        Bench.Measure("clicks", "Forced features, in this process, against CadiBack.", Measure, Every, Memory);

    private static void Measure(Bench bench)
    {
        var table = new Table(
            "Formula",
            "CadiBack",
            "First call",
            "Median click",
            "Slowest click",
            "First, ratio",
            "Median, ratio",
            "Slowest, ratio",
            "analyze",
            "analyze, ratio",
            "Memory");
        foreach (var (source, translation) in bench.FormulasAndModels())
        {
            var formula = Formula.Load(source.Path);
            var stack = Preprocessor.Run(formula, new() { FreezeNamed = true });
            var (times, peerTimes) = TakeWalk(bench, stack, Formula.Load(translation));
            var peer = peerTimes.Median();
            var analysis = bench.Time(bench.Tool.With("analyze", source.Path)).Seconds;
            var clicks = times.Skip(1).DefaultIfEmpty(times[0]).ToList();
            table.Add(
                source.Name, Table.Seconds(peer), $"{times[0]:F4}", $"{clicks.Median():F4}", $"{clicks.Max():F4}",
                $"{times[0] / peerTimes[0]:F4}", $"{clicks.Median() / peer:F4}", $"{clicks.Max() / peer:F4}",
                Table.Seconds(analysis),
                Table.Ratio(analysis / peerTimes[0]),
                bench.Options.GetValue(Memory) ? Table.Ratio(MemoryGrowth(stack)) : "-");
        }

        table.Print();
    }

    private static (List<double> Ours, List<double> Peers) TakeWalk(Bench bench, SimplifiedFormula stack, Formula translation)
    {
        var random = new Random(1);
        List<string> choices = [];
        List<double> times = [];
        List<double> peerTimes = [];
        for (Session? session = null; times.Count <= Walk;)
        {
            IReadOnlyDictionary<string, bool> forced = null!;
            times.Add(Bench.Seconds(() => forced = (session ??= stack.OpenSession()).Forced(choices)!));
            if (choices.Count % bench.Options.GetValue(Every) == 0)
                peerTimes.Add(AskPeer(bench, translation, choices, forced));
            if (!TryChoose(stack, forced, choices, random))
                break;
        }

        return (times, peerTimes);
    }

    private static bool TryChoose(SimplifiedFormula stack, IReadOnlyDictionary<string, bool> forced, List<string> choices, Random random)
    {
        string[] open = [.. stack.Names.Keys.Except(forced.Keys)];
        if (open.Length > 0)
            choices.Add((random.Next(2) == 0 ? "" : "-") + open[random.Next(open.Length)]);
        return open.Length > 0;
    }

    private static double AskPeer(Bench bench, Formula translation, List<string> choices, IReadOnlyDictionary<string, bool> forced)
    {
        var chosen = new Formula(translation.Document);
        foreach (var literal in choices.SelectMany(translation.Document.Words.Literals))
            chosen.AddClause(literal);
        using (var file = File.Create(bench.Simplified))
            chosen.Save(file);

        var run = new Invocation(Invocation.Require("cadiback"), "-q", bench.Simplified).Execute(bench.Limit);
        var features = translation.Names.Values.ToHashSet();
        var backbone = run.Output.Split('\n').Where(line => line.StartsWith("b ", StringComparison.Ordinal))
            .Select(line => int.Parse(line[2..], CultureInfo.InvariantCulture)).Where(literal => features.Contains(Math.Abs(literal)));
        var ours = forced.Select(feature => (feature.Value ? 1 : -1) * translation.Names[feature.Key]);
        return run.TimedOut || backbone.Order().SequenceEqual(ours.Order())
            ? run.Seconds
            : throw new BenchmarkException($"CadiBack disagrees under {string.Join(',', choices)}.");
    }

    /// <summary>The user now also takes choices back, so that the walk never ends.</summary>
    private static double MemoryGrowth(SimplifiedFormula stack)
    {
        var random = new Random(2);
        string[] features = [.. stack.Names.Keys];
        List<string> choices = [];
        var before = GC.GetTotalMemory(forceFullCollection: true);
        var session = stack.OpenSession();
        var early = 0L;
        for (var click = 1; click <= 10_000; click++)
        {
            var forced = session.Forced(choices)!;
            var feature = features[random.Next(features.Length)];
            if (choices.Count > 0 && (choices.Count == Walk || random.Next(3) == 0))
                choices.RemoveAt(random.Next(choices.Count));
            else if (!forced.ContainsKey(feature))
                choices.Add((random.Next(2) == 0 ? "" : "-") + feature);
            early = click == 100 ? GC.GetTotalMemory(forceFullCollection: true) - before : early;
        }

        var late = GC.GetTotalMemory(forceFullCollection: true) - before;
        GC.KeepAlive(session);
        return (double)late / early;
    }
}

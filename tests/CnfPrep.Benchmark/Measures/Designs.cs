using System.Text.RegularExpressions;

namespace CnfPrep.Benchmark.Measures;

/// <summary>Bounded model checking of each design to the depth that index.tsv gives it.</summary>
internal static class Designs
{
    public static Command Command() => Bench.Measure("designs", "cnfprep solve --depth against ABC's bmc3.", Measure);

    private static void Measure(Bench bench)
    {
        var table = new Table("Design", "Depth", "Fails at", "cnfprep solve", "ABC bmc3", "Ratio");
        var runs = new List<(double Ours, double Theirs)>();
        foreach (var design in bench.Unpacked(quickOnly: false, ".aig"))
        {
            var depth = Tsv.Column(Path.Combine(design.Folder, "index.tsv"), "depth")[design.Name];
            var ours = bench.Time(bench.Tool.With("solve", design.Path, "--depth", depth, "--format", "dimacs", "--quiet"));
            var abc = bench.Time(Peers.Abc(bench, design.Path, "read", $"logic; undc; strash; zero; fold; bmc3 -F {depth}"));
            var step = FailingStep(ours, "fails at step");
            if (!ours.TimedOut && !abc.TimedOut && (ours.ExitCode is not (10 or 20) || step != FailingStep(abc, "asserted in frame")))
                throw new BenchmarkException($"The verdicts on {design.Name} differ.");
            runs.Add((ours.Score, abc.Score));
            table.Add(design.Name, depth, step, ours.Time, abc.Time, Table.Ratio(ours.Score / abc.Score));
        }

        table.Add(["total, and geometric mean", "", "", .. Table.Summary(runs)]);
        table.Print();
    }

    private static string FailingStep(Run run, string words) =>
        Regex.Match(run.Output, words + @" (\d+)") is { Success: true } match ? match.Groups[1].Value : "-";
}

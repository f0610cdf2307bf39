namespace CnfPrep.Benchmark.Measures;

/// <summary>A thousand uniform products, against SPUR on the translation.</summary>
internal static class Draws
{
    public static Command Command() => Bench.Measure("draws", "Uniform samples of feature models.", Measure);

    private static void Measure(Bench bench)
    {
        var table = new Table("Model", "cnfprep sample", "SPUR", "Ratio");
        var runs = new List<(double Ours, double Theirs)>();
        var output = bench.Scratch("drawn.txt");
        foreach (var (model, translation) in bench.FormulasAndModels())
        {
            var plain = Counters.WithoutComments(translation, bench.Scratch("plain.cnf"));
            var ours = bench.Time(bench.Tool.With("sample", model.Path, "--uniform", "1000", "-o", output));
            var spur = new Invocation(Invocation.Require("spur")) { Folder = bench.Scratch("") };
            var theirs = bench.Time(spur.With("-s", "1000", "-cnf", plain, "-out", output));
            runs.Add((ours.Score, theirs.Seconds));
            table.Add(model.Name, ours.Time, theirs.Time, Table.Ratio(ours.Score / theirs.Seconds));
        }

        table.Add(["Total, and geometric mean", .. Table.Summary(runs)]);
        table.Print();
    }
}

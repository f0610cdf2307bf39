namespace CnfPrep.Benchmark.Measures;

/// <summary>Pairwise samples: their sizes and times, beside those of other samplers.</summary>
internal static class Samples
{
    private static readonly Option<string?> Yasa = new("--yasa") { Description = "FeatJAR's jar. It reads NAME.xml beside each model." };
    private static readonly Option<bool> Max = new("--max") { Description = "The most effort on the leaves, and no peer." };

    public static Command Command() => Bench.Measure("samples", "Pairwise samples of feature models.", Measure, Yasa, Max);

    private static void Measure(Bench bench)
    {
        if (bench.Options.GetValue(Max))
            MeasureMostEffort(bench);
        else
            MeasureAgainstPeers(bench);
    }

    private static void MeasureMostEffort(Bench bench)
    {
        var table = new Table("Model", "Products", "Seconds");
        foreach (var model in bench.Unpacked(quickOnly: false, ".uvl"))
        {
            var leaves = Formula.Load(model.Path).Features.Where(feature => feature.Groups.Count == 0 && !feature.IsAbstract);
            var over = string.Join(',', leaves.Select(feature => $"\"{feature.Name}\""));
            var (run, rows) = Sampled(bench, Ours(bench, model).With("--effort", "max", "--over", over), headerLines: 1);
            table.Add(model.Name, rows, run.Time);
        }

        table.Print();
    }

    private static void MeasureAgainstPeers(Bench bench)
    {
        var table = new Table("Model", "Products", "Seconds", "SamplingCA", "Seconds", "YASA", "Seconds", "Over the faster");
        var runs = new List<(double Ours, double Theirs)>();
        var output = bench.Scratch("sample.csv");
        foreach (var (model, translation) in bench.FormulasAndModels())
        {
            var plain = Counters.WithoutComments(translation, bench.Scratch("plain.cnf"));
            var ours = Sampled(bench, Ours(bench, model), headerLines: 1);
            var samplingCa = new Invocation(Invocation.Require("SamplingCA"))
                .With("-input_cnf_path", plain, "-use_formula_simplification", "0", "-output_testcase_path", output);
            var first = Sampled(bench, samplingCa, headerLines: 0);
            var second = YasaOn(bench, model) is { } yasa ? Sampled(bench, yasa, headerLines: 1) : default;
            runs.Add((ours.Run.Seconds, Math.Min(first.Run.Seconds, second.Run?.Seconds ?? double.MaxValue)));
            var ratio = Table.Ratio(runs[^1].Ours / runs[^1].Theirs);
            table.Add(model.Name, ours.Rows, ours.Run.Time, first.Rows, first.Run.Time, second.Rows ?? "-", second.Run?.Time ?? "-", ratio);
        }

        table.Print();
        Table.PrintSummary(runs);
    }

    private static Invocation Ours(Bench bench, Instance model) => bench.Tool.With("sample", model.Path, "-o", bench.Scratch("sample.csv"));

    private static Invocation? YasaOn(Bench bench, Instance model)
    {
        var xml = Directory.GetFiles(model.Folder, Path.GetFileName(model.Name).Split('.')[0] + ".xml*").FirstOrDefault();
        if (bench.Options.GetValue(Yasa) is not { } jar || xml is null)
            return null;
        return new Invocation(Invocation.Require("java")).With(
            "-jar", jar, "--command", "de.featjar.formula.analysis.cli.TWiseCommand", "--t", "2", "--i", "1",
            "--input", bench.Unpack(xml, "model.xml"), "--output", bench.Scratch("sample.csv"));
    }

    private static (Run Run, object Rows) Sampled(Bench bench, Invocation sampler, int headerLines)
    {
        var output = bench.Scratch("sample.csv");
        var run = bench.Time(sampler with { Outputs = [output] });
        return (run, run.TimedOut ? "-" : File.ReadLines(output).Count() - headerLines);
    }
}

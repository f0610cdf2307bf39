using System.Text;

namespace CnfPrep.Benchmark.Measures;

/// <summary>Reading feature models and giving reasons, in this process; and how both grow with the model.</summary>
internal static class Models
{
    private const int Refusals = 10;

    public static Command Command() => Bench.Measure("models", "Feature models: milliseconds to read and to give a reason.", Measure);

    private static void Measure(Bench bench)
    {
        var table = new Table("Model", "Read and translate", "Preprocess", "Refused question", "Its reason", "Slowest reason");
        foreach (var extension in new[] { ".uvl", ".xml" })
        {
            foreach (var model in bench.Unpacked(quickOnly: false, extension))
                AddRow(bench, table, model.Name + extension, File.ReadAllBytes(model.Path));
        }

        foreach (var features in new[] { 20_000, 200_000 })
            AddRow(bench, table, $"generated, {features:N0} features", Generate(features));
        table.Print();
    }

    private static void AddRow(Bench bench, Table table, string name, byte[] text)
    {
        var formula = Formula.Load(new MemoryStream(text));
        var reading = bench.Time(() => Formula.Load(new MemoryStream(text)));
        var preprocessing = bench.Time(() => Preprocessor.Run(formula));
        var session = Preprocessor.Run(formula).OpenSession();

        var random = new Random(1);
        var conflicts = Enumerable.Range(0, 200)
            .Select(_ => session.Solve(Enumerable.Range(0, 200).Select(_ => random.Next(1, formula.Names.Count + 1))).Conflict)
            .Where(conflict => conflict.Count > 0).Take(Refusals).DefaultIfEmpty([-1]).ToList();
        var plain = conflicts.Select(conflict => bench.Time(() => session.Solve(conflict))).Median();
        var reasons = conflicts.ConvertAll(conflict => bench.Time(() => session.Solve(conflict).FindConflictRules(CancellationToken.None)));
        table.Add([name, .. new[] { reading, preprocessing, plain, reasons.Median(), reasons.Max() }.Select(seconds =>
            $"{1000 * seconds:F1}")]);
    }

    /// <summary>Groups of four alternatives, with constraints between nearby groups.</summary>
    private static byte[] Generate(int features)
    {
        var random = new Random(1);
        var text = new StringBuilder("features\n Root\n  optional\n");
        var groups = features / 5;
        for (var group = 0; group < groups; group++)
        {
            text.AppendJoin(
                "", $"   G{group}\n    alternative\n", string.Concat(Enumerable.Range(0, 4).Select(member => $"     G{group}_{member}\n")));
        }

        text.Append("constraints\n");
        for (var group = 0; group < groups; group++)
            text.AppendJoin("", $" {Near(group)} => {Near(group)} | {Near(group)} & !{Near(group)}\n");
        return Encoding.UTF8.GetBytes(text.ToString());

        string Near(int group) => $"G{(group + random.Next(20)) % groups}_{random.Next(4)}";
    }
}

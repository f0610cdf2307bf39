using System.Globalization;

namespace CnfPrep.Benchmark.Measures;

/// <summary>What is left when a formula's projection, or else its named features, must keep their meaning.</summary>
internal static class Frozen
{
    private static readonly Option<string> HelperPrefix =
        new("--helper-prefix") { Description = "Names that start with it are not features.", DefaultValueFactory = _ => "_X" };

    private static readonly Option<FileInfo> Baseline = new Option<FileInfo>("--baseline")
    {
        Description = "A TSV file with the columns name and clauses: what Coprocessor leaves, for when it is not on PATH.",
    }.AcceptExistingOnly();

    public static Command Command() =>
        Bench.Measure(
            "frozen", "Clauses left at default effort with frozen variables, against Coprocessor.", Measure, HelperPrefix, Baseline);

    private static void Measure(Bench bench)
    {
        var baseline = bench.Options.GetValue(Baseline) is { } file ? Tsv.Column(file.FullName, "clauses") : [];
        var table = new Table("Formula", "Frozen", "Clauses", "cnfprep", "Share left", "Time", "coprocessor", "Ratio");
        var ratios = new List<double>();
        var shares = new List<double>();
        var list = bench.Scratch("frozen.txt");
        var numbers = bench.Scratch("numbers.txt");
        foreach (var formula in bench.Formulas())
        {
            var frozen = FrozenSet(formula.Path, bench.Options.GetRequiredValue(HelperPrefix));
            if (frozen.Length == 0)
                continue;

            // A bare number could be another variable's name.
            File.WriteAllLines(list, frozen.Select(variable => $"var:{variable}"));
            File.WriteAllLines(numbers, frozen.Select(variable => $"{variable}"));
            var before = CountedCnf.Read(formula.Path).Size;
            var (run, left) = bench.Simplify(bench.Preprocess(bench.Tool, formula.Path, "--freeze-file", list), before);
            int? theirs = Invocation.Find("coprocessor") is not null
                ? bench.Simplify(Peers.Coprocessor(bench, formula.Path, "-no-dense", $"-whiteList={numbers}"), before).Left.Clauses
                : baseline.TryGetValue(formula.Name, out var clauses) ? int.Parse(clauses, CultureInfo.InvariantCulture) : null;
            if (theirs is not null)
                ratios.Add(Averages.Share(left.Clauses, theirs.Value));
            shares.Add(Averages.Share(left.Clauses, before.Clauses));
            table.Add(
                formula.Name,
                frozen.Length,
                before.Clauses,
                left.Clauses,
                Table.Percent(shares[^1]),
                run.Time,
                (object?)theirs ?? "-",
                theirs is null ? "-" : Table.Ratio(ratios[^1]));
        }

        var share = Table.Percent(shares.DefaultIfEmpty(double.NaN).Average());
        table.Add("mean", "", "", "", share, "", "", Table.Ratio(ratios.DefaultIfEmpty(double.NaN).Average()));
        table.Print();
    }

    private static int[] FrozenSet(string path, string helperPrefix)
    {
        var document = Formula.Load(path).Document;
        return document.Projection?.Variables
            ?? [.. document.Names.Variables.Where(name => !name.IsHelper && !name.Name.StartsWith(helperPrefix, StringComparison.Ordinal))
                .Select(name => name.Variable)];
    }
}

namespace CnfPrep.Benchmark.Measures;

/// <summary>The comparison of NAME-old.uvl with NAME-new.uvl, against the analysis of both.</summary>
internal static class Diffs
{
    public static Command Command() => Bench.Measure("diffs", "Comparisons of two versions of a model.", Measure);

    private static void Measure(Bench bench)
    {
        var table = new Table("Model", "analyze, both", "diff without counts", "Ratio", "diff", "Ratio");
        foreach (var older in bench.Unpacked(quickOnly: false, ".uvl").Where(model => model.Name.EndsWith("-old", StringComparison.Ordinal)))
        {
            var name = Path.GetFileName(older.Name).Split("-old")[0];
            var newer = bench.Unpack(Directory.GetFiles(older.Folder, name + "-new.uvl*").Single(), "new.uvl");
            var both = new[] { older.Path, newer }.Sum(path => bench.Time(bench.Tool.With("analyze", path)).Seconds);
            var diff = bench.Tool.With("diff", older.Path, newer) with { MayDiffer = true };
            var (verdict, whole) = (bench.Time(diff.With("--max-steps", "0")), bench.Time(diff));
            table.Add(
                name, Table.Seconds(both), verdict.Time, Table.Ratio(verdict.Seconds / both), whole.Time, Table.Ratio(whole.Seconds / both));
        }

        table.Print();
    }
}

namespace CnfPrep.Benchmark.Measures;

/// <summary>A whole run of one cheap technique, against a peer that does nothing but read and write.</summary>
internal static class ReadAndWrite
{
    public static Command Command() =>
        Bench.Measure("io", "Blocked clause elimination against CaDiCaL merely reading and writing the file.", Measure);

    private static void Measure(Bench bench)
    {
        var table = new Table("Formula", "bce, time", "cadical, time", "Ratio", "bce, memory", "cadical, memory");
        foreach (var formula in bench.Formulas())
        {
            var ours = bench.Time(bench.Preprocess(bench.Tool, formula.Path, "--techniques", "bce"));
            var cadical = bench.Time(Peers.CadicalCopy(bench, formula.Path));
            table.Add(formula.Name, ours.Time, cadical.Time, Table.Ratio(ours.Seconds / cadical.Seconds), ours.Memory, cadical.Memory);
        }

        table.Print();
    }
}

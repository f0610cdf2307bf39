namespace CnfPrep.Benchmark.Measures;

/// <summary>The time that MSBuild reports for our targets, with all formulas in one project and each build in a new process.</summary>
internal static class Builds
{
    public static Command Command() =>
        Bench.Measure("builds", "Time in CnfPrep's targets for one project that holds all the formulas.", Measure);

    private static void Measure(Bench bench)
    {
        var project = new FormulaProject(bench, bench.Formulas());
        var outputs = project.Outputs;
        var store = bench.Scratch("store");
        var withStore = $"-p:CnfPrepCacheDirectory={store}";

        var oneCore = Time([outputs], "-p:CnfPrepThreads=1");
        var twoCores = Time([outputs], "-p:CnfPrepThreads=2");
        var nothingToDo = Time([]);
        var coldStore = Time([outputs, store], withStore);
        var warmStore = Time([outputs], withStore);

        var table = new Table("Build", "Time", "Speed-up");
        table.Add("cold, one core", Table.Seconds(oneCore), "");
        table.Add("cold, two cores", Table.Seconds(twoCores), Table.Ratio(oneCore / twoCores));
        table.Add("fresh checkout, cold store", Table.Seconds(coldStore), "");
        table.Add("fresh checkout, warm store", Table.Seconds(warmStore), Table.Ratio(coldStore / warmStore));
        table.Add("nothing to do", Table.Seconds(nothingToDo), "");
        table.Print();

        double Time(string[] removeFirst, params string[] options) => project.SecondsInOurTargets(removeFirst, options);
    }
}

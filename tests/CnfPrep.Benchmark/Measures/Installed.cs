namespace CnfPrep.Benchmark.Measures;

/// <summary>What packing and installing cost: the packages against a native tool that was only published.</summary>
internal static class Installed
{
    private const int StartUps = 300;
    private const int Builds = 7;

    public static Command Command() => Bench.Measure("installed", "The installed tool and task against a published native tool.", Measure);

    private static void Measure(Bench bench)
    {
        var published = new Invocation(ToolBuilds.PublishNative(bench.Scratch("published")));
        var times = new List<(string Name, double Installed, double Published)>();
        foreach (var formula in bench.Formulas())
            times.Add((formula.Name, Seconds(bench.Tool, formula), Seconds(published, formula)));

        var middle = times.OrderBy(time => time.Published).ElementAt(times.Count / 2).Name;
        var project = new FormulaProject(bench, bench.Formulas().Where(formula => formula.Name == middle));

        var table = new Table("Measure", "Ratio");
        table.Add(
            "Installed tool over the published one", Table.Ratio(times.Select(time => time.Installed / time.Published).GeometricMean()));
        table.Add($"The task on {middle}, over the same with CnfPrepToolPath", Table.Ratio(TaskRatio(project, published)));
        table.Add("A run on one clause, over CaDiCaL's", Table.Ratio(StartUpRatio(bench)));
        table.Print();

        double Seconds(Invocation tool, Instance formula) => bench.Time(bench.Preprocess(tool, formula.Path)).Seconds;
    }

    // In turn, so that neither kind alone pays for cold caches.
    private static double TaskRatio(FormulaProject project, Invocation published)
    {
        var plain = new List<double>();
        var pointed = new List<double>();
        for (var build = 0; build < Builds; build++)
        {
            plain.Add(project.SecondsOfOneBuild([project.Outputs]));
            pointed.Add(project.SecondsOfOneBuild([project.Outputs], $"-p:CnfPrepToolPath={published.Program}"));
        }

        return plain.Median() / pointed.Median();
    }

    private static double StartUpRatio(Bench bench)
    {
        var formula = bench.Scratch("one.cnf");
        File.WriteAllText(formula, "p cnf 2 1\n1 2 0\n");
        var ours = new List<double>();
        var cadical = new List<double>();
        for (var run = 0; run < StartUps; run++)
        {
            ours.Add(bench.Preprocess(bench.Tool, formula).Execute(bench.Limit).Seconds);
            cadical.Add(Peers.CadicalPreprocess(bench, formula).Execute(bench.Limit).Seconds);
        }

        return ours.Median() / cadical.Median();
    }
}

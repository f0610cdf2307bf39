using System.Globalization;
using System.Text.RegularExpressions;

namespace CnfPrep.Benchmark.Measures;

/// <summary>The time that MSBuild reports for our targets, with all formulas in one project and each build in a new process.</summary>
internal static class Builds
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(30);

    public static Command Command() => Bench.Measure("builds", "Time in CnfPrep's targets for one project that holds all the formulas.", Measure);

    private static void Measure(Bench bench)
    {
        var project = CreateProject(bench);
        var (outputs, store) = (Path.Combine(project, "obj", "Debug"), bench.Scratch("store"));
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

        double Time(string[] removeFirst, params string[] options) => Enumerable.Range(0, bench.Repeats).Select(_ =>
        {
            foreach (var folder in removeFirst.Where(Directory.Exists))
                Directory.Delete(folder, recursive: true);
            return SecondsInOurTargets(Dotnet(["build", project, "--no-restore", "-tl:off", "-clp:PerformanceSummary", .. options]));
        }).ToList().Median();
    }

    private static double SecondsInOurTargets(string log)
    {
        var targets = log.Split("Target Performance Summary:")[1].Split("Task Performance Summary:")[0];
        return Regex.Matches(targets, @"(\d+) ms +\S*Cnf\S* ").Sum(line => double.Parse(line.Groups[1].Value, CultureInfo.InvariantCulture)) / 1000;
    }

    private static string CreateProject(Bench bench)
    {
        var (project, feed) = (Directory.CreateDirectory(bench.Scratch("project")).FullName, bench.Scratch("feed"));
        foreach (var (index, formula) in bench.Formulas().Index())
            File.Move(formula.Path, Path.Combine(project, $"{index}.cnf"));
        File.WriteAllText(Path.Combine(project, "Formulas.csproj"), """
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <TargetFramework>net10.0</TargetFramework>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="CnfPrep.MSBuild" Version="*" PrivateAssets="all" />
                <Cnf Include="*.cnf" />
              </ItemGroup>
            </Project>
            """);

        Dotnet("pack", Path.Combine(ToolBuilds.RepositoryRoot, "src", "CnfPrep.MSBuild"), "--output", feed);
        Dotnet("restore", project, "--source", feed, "--packages", bench.Scratch("packages"));
        return project;
    }

    private static string Dotnet(params string[] arguments) => new Invocation("dotnet", [.. arguments, "--disable-build-servers"]).Execute(Patience).Output;
}

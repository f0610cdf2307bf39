using System.Globalization;
using System.Text.RegularExpressions;

namespace CnfPrep.Benchmark.Harness;

/// <summary>A project outside the repository with one package reference and some formulas.</summary>
internal sealed class FormulaProject
{
    private readonly Bench _bench;
    private readonly string _folder;

    public FormulaProject(Bench bench, IEnumerable<Instance> formulas)
    {
        _bench = bench;
        _folder = Directory.CreateDirectory(bench.Scratch("project")).FullName;
        foreach (var (index, formula) in formulas.Index())
            File.Move(formula.Path, Path.Combine(_folder, $"{index}.cnf"));
        File.WriteAllText(Path.Combine(_folder, "Formulas.csproj"), """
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
        ToolBuilds.Dotnet("restore", _folder, "--source", bench.Feed, "--packages", bench.Scratch("packages"));
    }

    public string Outputs => Path.Combine(_folder, "obj", "Debug");

    /// <summary>The median of what MSBuild reports, with each build in a new process.</summary>
    public double SecondsInOurTargets(string[] removeFirst, params string[] options) =>
        Enumerable.Range(0, _bench.Repeats).Select(_ => SecondsOfOneBuild(removeFirst, options)).ToList().Median();

    public double SecondsOfOneBuild(string[] removeFirst, params string[] options)
    {
        foreach (var folder in removeFirst.Where(Directory.Exists))
            Directory.Delete(folder, recursive: true);
        var log = ToolBuilds.Dotnet(["build", _folder, "--no-restore", "-tl:off", "-clp:PerformanceSummary", .. options]);
        var targets = log.Split("Target Performance Summary:")[1].Split("Task Performance Summary:")[0];
        return Regex.Matches(targets, @"(\d+) ms +\S*Cnf\S* ")
            .Sum(line => double.Parse(line.Groups[1].Value, CultureInfo.InvariantCulture)) / 1000;
    }
}

using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace CnfPrep.Build.Tests;

public sealed class ReleasedBuildTests : BuildTest
{
    private readonly Dictionary<string, List<string>> _released = ReleaseRecord.Sections("build");

    [Fact]
    public void The_targets_items_and_tasks_of_every_release_are_still_there()
    {
        var inputs = string.Join(" ", _released["task inputs"].Select(name => $"{name}=\"{ValueFor(name)}\""));
        var outputs = string.Concat(_released["task outputs"].Select(name => $"<Output TaskParameter=\"{name}\" ItemName=\"Ignored\" />"));
        var calls = string.Concat(_released["tasks"].Select(task => $"<{task} {inputs}>{outputs}</{task}>"));
        Folder.Write("app/car.out", CarAnswer);
        Project(
            """
            <Cnf Include="car.cnf" FreezeAll="true" SolverOutput="car.out" Link="linked" LogicalName="resource" Embed="true" />
            <Mine Include="car.cnf" SolverOutput="none.out" />
            """,
            rest: $"""<Target Name="ByHand">{calls}</Target>""");
        Dotnet("app", "restore").Expect(0);

        var targets = $"-t:{string.Join(';', _released["targets"])};AssignTargetPaths;ByHand";
        var run = Dotnet("app", "msbuild", targets, "-getItem:PreprocessedCnf,CnfModel,EmbeddedResource").Expect(0);
        Assert.Empty(_released["PreprocessedCnf metadata"].Except(Items(run, "PreprocessedCnf").Single().Keys));
        Assert.Empty(_released["CnfModel metadata"].Except(Items(run, "CnfModel").Single().Keys));
        Assert.Equal("linked", Items(run, "CnfModel").Single()["OutputName"]);
        Assert.Equal("resource", Items(run, "EmbeddedResource").Single()["LogicalName"]);

        var package = Path.Combine(Feed.PackagesFolder, "cnfprep.msbuild", Packed.Version);
        var classes = _released["tasks"].Concat(_released["base classes"]).Select(name => "CnfPrep.MSBuild." + name);
        Assert.Empty(classes.Except(PublicTypes(Path.Combine(package, "tasks", "CnfPrep.MSBuild.dll"))));
        var script = string.Concat(Directory.GetFiles(Path.Combine(package, "build")).Select(File.ReadAllText));
        Assert.All(_released["properties"], name => Assert.Contains($"=\"$({name})\"", script, StringComparison.Ordinal));

        static string ValueFor(string input) => input switch { "Sources" => "@(Mine)", "OutputDirectory" => "small", _ => "" };
    }

    [Fact]
    public void The_metadata_of_every_release_is_still_read_and_has_its_default()
    {
        // Only metadata that is read can be complained of. Any text suits the three that the other test uses.
        var withDefault = _released["Cnf metadata with a default"];
        string[] names = [.. withDefault, .. _released["Cnf metadata without a default"].Except(["SolverOutput", "LogicalName", "Link"])];
        foreach (var name in names)
            Folder.Write($"app/{name}.cnf", PlainCnf.Car);
        var items = string.Concat(names.Select(name => $"""<Cnf Include="{name}.cnf" {name}="no such" />"""));
        Project(items + """<Cnf Include="car.cnf" />""");
        var log = Build("-t:PreprocessCnf").Expect(1).Output;
        Assert.Empty(names.Except(Regex.Matches(log, @"(\w+)\.cnf : (error|warning) CNF(?!8010)").Select(match => match.Groups[1].Value)));

        var run = Dotnet("app", ["msbuild", "-getItem:Cnf", .. withDefault.Select(name => $"-p:CnfPrep{name}={name}")]).Expect(0);
        Assert.All(withDefault, name => Assert.Equal(name, Items(run, "Cnf")[^1][name]));
    }

    private static List<string> PublicTypes(string assembly)
    {
        using var image = new PEReader(File.OpenRead(assembly));
        var metadata = image.GetMetadataReader();
        return
        [
            .. metadata.TypeDefinitions.Select(metadata.GetTypeDefinition)
                .Where(type => (type.Attributes & TypeAttributes.VisibilityMask) == TypeAttributes.Public)
                .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}"),
        ];
    }
}

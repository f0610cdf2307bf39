using System.IO.Compression;

namespace CnfPrep.Build.Tests;

/// <summary>Runs of MSBuild that ship a project without building it.</summary>
[FullRunOnly]
public sealed class NoBuildTests : BuildTest
{
    private const string Frozen = "-p:CnfPrepFreezeNamed=true";

    private const string Copied = """
        <CnfPrepCopyToOutputDirectory>PreserveNewest</CnfPrepCopyToOutputDirectory>
        <PreprocessCnfDependsOn>Generate</PreprocessCnfDependsOn>
        """;

    private const string Generator = """
        <Target Name="Generate">
          <Message Importance="high" Text="The generator runs" />
          <WriteLinesToFile File="$(IntermediateOutputPath)made.cnf" Lines="c 1 One;p cnf 2 1;1 2 0" Overwrite="true" />
          <ItemGroup><Cnf Include="$(IntermediateOutputPath)made.cnf" /></ItemGroup>
        </Target>
        """;

    private static readonly string[] Shipped = ["car.model", "car.simplified.cnf", "car.stack", "made.simplified.cnf", "made.stack"];

    [Fact]
    public void Publishing_ships_what_the_last_build_made_or_says_that_it_is_gone()
    {
        Project("""<Cnf Include="car.cnf" Embed="true" Solve="true" Tag="a%3Bb" />""", Copied, Generator + """
            <Target Name="Show" AfterTargets="Publish"><Message Importance="high" Text="@(CnfModel->'[%(Filename) %(Tag)]')" /></Target>
            """);
        Build(Frozen).Expect(0);
        Assert.True(Bytes(Bin + "App.dll").AsSpan().IndexOf(Bytes(Bin + "car.stack")) > 0);

        // As when one CI job builds and another, with no sources, publishes.
        File.Delete(Folder["app/car.cnf"]);
        Directory.Move(Folder["app"], Folder["moved"]);
        Publish("moved", "first").Expect(0).Says("[car a;b]").Omits(ToolCommand).Omits("The generator runs");
        Directory.Move(Folder["moved"], Folder["app"]);
        AssertSameAsBuilt("first");

        // Release 0.1.0 left the same files, but no record.
        File.Move(Folder[Outputs + "build.receipt"], Folder["record"]);
        Publish("app", "second").Expect(0).Omits(ToolCommand);
        AssertSameAsBuilt("second");
        File.Move(Folder["record"], Folder[Outputs + "build.receipt"]);

        Folder.Write("app/car.cnf", PlainCnf.Car);
        Assert.Contains("car.cnf", Ran(Build("-t:PreprocessCnf", "--no-dependencies").Expect(0)));
        Publish("app", "third").Expect(1).Says("car.cnf : error CNF8012");
    }

    [Fact]
    public void A_reference_that_is_not_built_gives_its_last_outputs()
    {
        Project("""<Cnf Include="car.cnf" Solve="true" />""", Copied, Generator);
        HostProject();
        Dotnet("host", "build", Frozen).Expect(0);
        Directory.Delete(Folder["host/bin"], recursive: true);

        Dotnet("host", "build", "--no-restore", "--no-dependencies", "-v:n").Expect(0).Omits(ToolCommand).Omits("The generator runs");
        AssertSameAsBuilt("host/bin/Debug/net10.0");

        // The order in which a solution without dependencies may reach the project.
        var built = Bytes(Bin + "car.stack");
        Dotnet("app", "build", "--no-restore", "--no-dependencies", "-t:GetCopyToOutputDirectoryItems;Build").Expect(0);
        Assert.NotEqual(built, Bytes(Bin + "car.stack"));
    }

    [Fact]
    public void Each_framework_packs_the_results_of_its_last_build()
    {
        const string Packing = "<TargetsForTfmSpecificContentInPackage>PackStacks</TargetsForTfmSpecificContentInPackage>";
        const string Frameworks = "<TargetFrameworks>net10.0;netstandard2.0</TargetFrameworks>";
        Project("""<Cnf Include="car.cnf" />""", Packing, frameworks: Frameworks, rest: """
            <Target Name="PackStacks" DependsOnTargets="PreprocessCnf">
              <ItemGroup><TfmSpecificPackageFile Include="@(PreprocessedCnf->'%(Stack)')" PackagePath="$(TargetFramework)/" /></ItemGroup>
            </Target>
            """);
        Build(Frozen).Expect(0);
        var built = Bytes(Outputs + "car.stack");

        Dotnet("app", "pack", "--no-build", "-c", "Debug", "-v:n", "-o", "../packed").Expect(0).Omits(ToolCommand);
        ZipFile.ExtractToDirectory(Folder["packed/App.1.0.0.nupkg"], Folder["unpacked"]);
        Assert.Equal(built, Bytes("unpacked/net10.0/car.stack"));
        Assert.Equal(built, Bytes("unpacked/netstandard2.0/car.stack"));
    }

    [Fact]
    public void A_generator_that_needs_project_references_does_not_stop_pack_or_publish()
    {
        var sample = Path.Combine(Outside.RepositoryRoot, "samples", "AdderCheck");
        Folder.Write("adder/AdderCheck.csproj", File.ReadAllText(Path.Combine(sample, "AdderCheck.csproj")));
        foreach (var file in Directory.GetFiles(Path.Combine(sample, "MiterWriter")))
            Folder.Write("adder/MiterWriter/" + Path.GetFileName(file), File.ReadAllText(file));
        HostProject("../adder/AdderCheck.csproj");
        Dotnet("host", "build", "-c", "Release", "-p:Width=4").Expect(0).Says("checked: the proof refutes");

        Dotnet("adder", "pack", "--no-build", "-v:n").Expect(0).Omits(ToolCommand);
        Dotnet("host", "publish", "--no-build", "-v:n").Expect(0).Omits(ToolCommand);
        Assert.True(Exists("adder/bin/Release/AdderCheck.1.0.0.nupkg"));
        Assert.True(Exists("host/bin/Release/net10.0/publish/AdderCheck.dll"));
    }

    private Exit Publish(string project, string folder) =>
        Dotnet(project, "publish", "--no-build", "-c", "Debug", "-v:n", "-o", Folder[folder]);

    private void AssertSameAsBuilt(string folder) =>
        Assert.All(Shipped, file => Assert.Equal(Bytes(Bin + file), Bytes($"{folder}/{file}")));
}

namespace CnfPrep.Build.Tests;

/// <summary>What editors learn of a build. Visual Studio is not here, so the tests ask as its project system does.</summary>
[FullRunOnly]
public sealed class DesignTimeTests : BuildTest
{
    private const string Inputs = "CollectUpToDateCheckInputDesignTime";
    private const string OutputsOfSets = "CollectUpToDateCheckOutputDesignTime";
    private const string Copies = "_ThisProjectItemsToCopyToOutputDirectory";

    [Fact]
    public void A_design_time_build_declares_inputs_copies_and_an_output_that_follows_every_input()
    {
        Folder.Write("app/late.cnf", PlainCnf.Car);
        Folder.Write("app/Directory.Build.targets", $"""
            <Project>
              <ItemGroup><Cnf Include="late.cnf" /></ItemGroup>
              <Target Name="{Inputs}" />
              <Target Name="{OutputsOfSets}" />
            </Project>
            """);
        Project(
            """<Cnf Include="car.cnf" Solve="true" CopyToOutputDirectory="PreserveNewest" />""",
            "<PreprocessCnfDependsOn>Add</PreprocessCnfDependsOn>",
            """
            <Target Name="Add">
              <ItemGroup><Cnf Include="car.cnf" Link="added" CopyToOutputDirectory="IfDifferent" /></ItemGroup>
            </Target>
            """);
        Dotnet("app", "restore").Expect(0);

        var before = Ask();
        Assert.False(Directory.Exists(Folder[Outputs]));
        Assert.Equal(["car.cnf", "late.cnf"], InSet(before, "UpToDateCheckInput", "CnfPrep").Select(Path.GetFileName));
        Assert.Equal(["car.simplified.cnf", "car.stack", "car.model"], Items(before, Copies).Select(item => item["TargetPath"]));

        Build().Expect(0);
        var after = Ask();
        Assert.Contains(Items(after, Copies), item => item["TargetPath"] == "added.stack");
        Assert.All(Items(after, Copies), item => Assert.Equal(Bytes(item["FullPath"]), Bytes(Bin + item["TargetPath"])));
        Assert.Equal(6, InSet(after, "UpToDateCheckOutput", "CnfPrepOutputs").Count(File.Exists));

        var output = InSet(after, "UpToDateCheckOutput", "CnfPrep").Single();
        var touched = DateTime.UtcNow;
        File.SetLastWriteTimeUtc(Folder["app/late.cnf"], touched);
        Build("-question").Expect(0);
        Assert.True(File.GetLastWriteTimeUtc(output) < touched);
        Build().Expect(0).Omits(ToolCommand);
        Assert.True(File.GetLastWriteTimeUtc(output) > touched);
    }

    [Fact]
    public void Dotnet_watch_builds_again_when_a_formula_is_edited()
    {
        Folder.Write("app/frozen.txt", "1");
        Folder.Write("app/unwatched.cnf", PlainCnf.Car);
        Project("""<Cnf Include="**/*.cnf" FreezeFile="frozen.txt" FreezeAll="true" /><Cnf Update="unwatched.cnf" Watch="false" />""");
        Build().Expect(0);
        Dotnet("app", "watch", "--list").Expect(0).Says("car.cnf", "frozen.txt").Omits("unwatched.cnf").Omits("simplified.cnf");

        var simplified = Folder[Outputs + "car.simplified.cnf"];
        File.Delete(simplified);
        using var watch = Start("app", ["watch", "--non-interactive", "msbuild", "-t:PreprocessCnf"]);
        Child.WaitUntil(() => File.Exists(simplified), "the first build has run");

        // An edit counts only once the watcher listens, and nothing tells when that is.
        var built = File.GetLastWriteTimeUtc(simplified);
        Child.WaitUntil(IsRebuiltAfterAnEdit, "an edit has started a build");

        bool IsRebuiltAfterAnEdit()
        {
            Folder.Write("app/car.cnf", "p cnf 2 1\n1 2 0\n");
            return SpinWait.SpinUntil(() => File.GetLastWriteTimeUtc(simplified) > built, TimeSpan.FromSeconds(5));
        }
    }

    private static IEnumerable<string> InSet(Exit run, string itemName, string set) =>
        Items(run, itemName).Where(item => item.GetValueOrDefault("Set") == set).Select(item => item["FullPath"]);

    private Exit Ask() => Dotnet(
        "app",
        "msbuild",
        $"-t:{Inputs};{OutputsOfSets};PrepareResourceNames;_GetCopyToOutputDirectoryItemsFromThisProject",
        "-p:DesignTimeBuild=true",
        $"-getItem:UpToDateCheckInput,UpToDateCheckOutput,{Copies}").Expect(0);
}

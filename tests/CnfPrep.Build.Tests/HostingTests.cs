namespace CnfPrep.Build.Tests;

[FullRunOnly]
public sealed class HostingTests : BuildTest
{
    [Fact]
    public void Copies_reach_a_referencing_project_and_its_publish_folder_under_the_artifacts_layout()
    {
        Folder.Write(
            "Directory.Build.props", "<Project><PropertyGroup><UseArtifactsOutput>true</UseArtifactsOutput></PropertyGroup></Project>");
        Project("""<Cnf Include="car.cnf" CopyToOutputDirectory="PreserveNewest" />""");
        HostProject();
        Dotnet("host", "build", "-c", "Release").Expect(0);
        Dotnet("host", "publish", "--no-build").Expect(0);
        Assert.True(Exists("artifacts/obj/App/release/cnfprep/car.stack"));
        Assert.True(Exists("artifacts/bin/Host/release/car.stack"));
        Assert.Equal(
            ["App.dll", "App.pdb", "Host.deps.json", "Host.dll", "Host.pdb", "car.simplified.cnf", "car.stack"],
            Files("artifacts/publish/Host/release"));
        Assert.DoesNotContain("CnfPrep", Read("artifacts/publish/Host/release/Host.deps.json"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_generated_formula_is_processed_by_the_first_build_and_a_late_one_is_pointed_out()
    {
        Project("", "<PreprocessCnfDependsOn>Generate</PreprocessCnfDependsOn>", """
            <Target Name="Generate">
              <WriteLinesToFile File="$(IntermediateOutputPath)made.cnf" Lines="p cnf 2 1;1 2 0" Overwrite="true" />
              <ItemGroup><Cnf Include="$(IntermediateOutputPath)made.cnf" /></ItemGroup>
            </Target>
            <Target Name="TooLate" BeforeTargets="CoreCompile">
              <ItemGroup><Cnf Include="car.cnf" /></ItemGroup>
            </Target>
            """);
        Build("-p:CnfPrepSolve=true").Expect(0).Says("car.cnf : warning CNF8009").Omits("made.cnf : warning");
        Assert.Equal(["made.model", "made.simplified.cnf", "made.stack"], Files());
    }

    [Fact]
    public void A_design_time_build_does_nothing_and_the_up_to_date_check_knows_the_inputs()
    {
        Project("""<Cnf Include="car.cnf" FreezeFile="frozen.txt" SolverOutput="car.out" Embed="true" />""");
        Dotnet("app", "restore").Expect(0);
        var run = Dotnet(
            "app",
            "msbuild",
            "-t:Compile;AssignTargetPaths",
            "-p:DesignTimeBuild=true;SkipCompilerExecution=true",
            "-getItem:UpToDateCheckInput")
            .Expect(0);
        Assert.False(Directory.Exists(Folder[Outputs]));
        Assert.Superset(
            new HashSet<string> { "car.cnf", "frozen.txt", "car.out" },
            Items(run, "UpToDateCheckInput").Select(item => item["Identity"]).ToHashSet());
    }

    [Fact]
    public void A_target_called_alone_gives_its_items()
    {
        Project("""<Cnf Include="car.cnf" Solve="true" Report="true" Stats="true" Proof="true" Tag="mine" />""");
        Dotnet("app", "restore").Expect(0);
        var run = Dotnet("app", "msbuild", "-t:SolveCnf", "-getItem:PreprocessedCnf,CnfModel").Expect(0);
        var formula = Items(run, "PreprocessedCnf").Single();
        Assert.Equal(
            ("car.cnf", "car.stack", "Satisfiable", "mine"),
            (Path.GetFileName(formula["Source"]), Path.GetFileName(formula["Stack"]), formula["Status"], formula["Tag"]));
        PlainCnf.AssertModel(PlainCnf.Car, File.ReadAllText(Items(run, "CnfModel").Single()["Identity"]));
        Assert.Equal(["car.drat", "car.model", "car.report.html", "car.simplified.cnf", "car.stack", "car.stats.json"], Files());
        Assert.Empty(Files("app/bin"));
    }

    [Fact]
    public void The_tasks_work_by_hand_and_in_multithreaded_MSBuild()
    {
        Folder.Write("app/car.out", CarAnswer);
        Project("""<Mine Include="car.cnf" FreezeAll="true" /><Answered Include="small/car.stack" SolverOutput="car.out" />""", rest: """
            <Target Name="ByHand" AfterTargets="Build">
              <PreprocessCnf Sources="@(Mine)" OutputDirectory="small"><Output TaskParameter="Results" ItemName="Small" /></PreprocessCnf>
              <SolveCnf Sources="@(Small)" />
              <SolveCnf Sources="car.cnf" OutputDirectory="direct" />
              <ReconstructModel Sources="@(Answered)" OutputDirectory="rebuilt" />
            </Target>
            """);
        Dotnet(".", "build", "app", "-mt").Expect(0);
        foreach (var folder in new[] { "small", "direct", "rebuilt/small" })
            PlainCnf.AssertModel(PlainCnf.Car, Read($"app/{folder}/car.model"));
    }

    [Fact]
    public void Dotnet_is_found_without_PATH()
    {
        Child.NeedsUnix();
        Project("""<Cnf Include="car.cnf" />""", rest: """
            <Target Name="ForgetHost" Condition="'$(ForgetHost)' == 'true'" BeforeTargets="PreprocessCnf">
              <PropertyGroup>
                <Done>$([System.Environment]::SetEnvironmentVariable('DOTNET_HOST_PATH', '/nowhere/dotnet'))</Done>
              </PropertyGroup>
            </Target>
            """);
        foreach (var forget in new[] { "false", "true" })
        {
            using var build = Start(
                "app",
                ["build", "-t:PreprocessCnf", "-v:n", $"-p:ForgetHost={forget}"],
                ("PATH", Folder.Root),
                ("MSBUILDENABLEALLPROPERTYFUNCTIONS", "1"));
            Assert.Equal(["car.cnf"], Ran(build.Finish().Expect(0)));
            Directory.Delete(Folder[Outputs], recursive: true);
        }
    }
}

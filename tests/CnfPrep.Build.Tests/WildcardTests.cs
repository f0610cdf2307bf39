namespace CnfPrep.Build.Tests;

[FullRunOnly]
public sealed class WildcardTests : BuildTest
{
    private const string Generator = """
        <WriteLinesToFile File="gen/deep/$(Made).cnf" Lines="p cnf 1 1;1 0" Overwrite="true" WriteOnlyWhenDifferent="true" />
        """;

    [Fact]
    public void A_wildcard_leaves_out_what_builds_made_and_keeps_the_users_files()
    {
        Folder.Write("app/kept/mine.simplified.cnf", PlainCnf.Car);
        Folder.Write("app/kept/bin/small.cnf", PlainCnf.Car);
        Project(
            """<Cnf Include="**/*.cnf" CopyToOutputDirectory="Always" /><None Update="car.cnf" CopyToOutputDirectory="Always" />""",
            "<PreprocessCnfDependsOn>Generate</PreprocessCnfDependsOn>",
            """
            <Target Name="Generate">
              <WriteLinesToFile File="$(IntermediateOutputPath)made.cnf" Lines="p cnf 1 1;1 0" Overwrite="true" />
              <ItemGroup><Cnf Include="$(IntermediateOutputPath)made.cnf" /></ItemGroup>
            </Target>
            """);
        Dotnet("app", "publish", "-o", "out").Expect(0).Omits("warning CNF");
        File.Delete(Folder["app/out/car.cnf"]);
        Build().Expect(0).Omits("warning CNF");
        Build().Expect(0).Omits(ToolCommand);

        string[] stacks = ["car.stack", "kept/bin/small.stack", "kept/mine.simplified.stack", "made.stack"];
        Assert.Equal(stacks, Files().Where(file => file.EndsWith(".stack", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_wildcard_over_generated_files_takes_them_in_the_build_that_generates_them()
    {
        Project("""<Cnf Include="gen/**/*.cnf" Solve="true" />""", "<PreprocessCnfDependsOn>Generate</PreprocessCnfDependsOn>", $"""
            <Target Name="Generate"><RemoveDir Directories="gen" />{Generator}</Target>
            """);
        Build("-p:Made=first", "-p:CnfPrepExpect=Unsatisfiable").Expect(1).Says("first.cnf : error CNF8004");
        Build("-p:Made=second").Expect(0).Omits("warning CNF");
        Assert.Equal(["gen/deep/second.model", "gen/deep/second.simplified.cnf", "gen/deep/second.stack"], Files());
    }

    [Fact]
    public void A_generator_that_is_not_named_is_pointed_out_by_the_first_build()
    {
        Project("""<Cnf Include="**/*.cnf" Expect="Satisfiable" />""", "<Made>late</Made>", $"""
            <Target Name="Generate" BeforeTargets="BeforeBuild">{Generator}</Target>
            """);
        Build().Expect(0).Says("late.cnf : warning CNF8009").Omits("simplified.cnf : warning");
    }

    [Fact]
    public void A_formula_outside_the_project_keeps_the_folders_that_the_wildcard_entered_as_the_manual_says()
    {
        Folder.Write("common/sub/x.cnf", PlainCnf.Car);
        Project("""<Cnf Include="../common/**/*.cnf" />""", "<PreprocessCnfDependsOn>Generate</PreprocessCnfDependsOn>", """
            <Target Name="Generate"><Copy SourceFiles="car.cnf" DestinationFiles="../common/new/y.cnf" /></Target>
            """);
        Build("-t:PreprocessCnf").Expect(0);
        Assert.Equal(["new/y.simplified.cnf", "new/y.stack", "sub/x.simplified.cnf", "sub/x.stack"], Files());

        var manual = Manual.Page("docs/msbuild.md");
        Assert.Contains("| `../common/sub/x.cnf`, found by `../common/**/*.cnf` | `sub/x` |", manual, StringComparison.Ordinal);
    }
}

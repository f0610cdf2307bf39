using System.Text.Json;

namespace CnfPrep.Build.Tests;

public sealed class ProductLineTests : BuildTest
{
    private const string Flags = "features\n App\n  optional\n   Fast\n   Safe\n   \"a;b $(c)\"\n   class\nconstraints\n Fast => !Safe\n";

    [Fact]
    public void A_sample_is_cached_and_its_items_drive_the_compiler()
    {
        Folder.Write("app/flags.uvl", Flags);
        Folder.Write("app/Code.cs", "#if Fast && Safe\n#error impossible\n#elif Fast && class\n#warning found the pair\n#endif\n");
        Project(
            """<Cnf Include="flags.uvl" Sample="2" ClassName="Flags" Embed="false" />""",
            "<CnfPrepCacheDirectory>../store</CnfPrepCacheDirectory>",
            """
            <Target Name="BuildVariants" DependsOnTargets="SampleCnf">
              <MSBuild Projects="$(MSBuildProjectFullPath)" Targets="Build" Properties="DefineConstants=%(CnfSample.DefineConstants)" />
            </Target>
            """);
        Build().Expect(0).Says("flags.uvl: 5 products cover all 31 possible pairs");
        var first = Read(Outputs + "flags.sample.json");
        Assert.Equal(5, JsonDocument.Parse(first).RootElement.GetArrayLength());
        Assert.StartsWith("App,Fast,Safe,\"a;b $(c)\",class\n", Read(Outputs + "flags.sample.csv"), StringComparison.Ordinal);
        Build().Expect(0).Says("sample is skipped").Omits(ToolCommand);

        var items = Items(Dotnet("app", "build", "--no-restore", "-t:SampleCnf", "-getItem:CnfSample"), "CnfSample");
        Assert.Equal(["flags-1", "flags-2"], items.Take(2).Select(item => item["Identity"]));
        Assert.All(items, item => Assert.Matches(@"^App(;\w+)*$", item["DefineConstants"]));
        Build("-t:BuildVariants").Expect(0).Says("found the pair");

        Directory.Delete(Folder[Outputs], recursive: true);
        Build().Expect(0).Says("5 products cover all");
        Assert.Equal(first, Read(Outputs + "flags.sample.json"));
    }

    [Fact]
    [FullRunOnly]
    public void A_lost_product_is_an_error_at_its_rule_in_every_build_until_it_is_allowed()
    {
        Folder.Write("app/released/flags.uvl", Flags);
        Folder.Write("app/flags.uvl", Flags + " class => Safe\n");
        Project("""<Cnf Include="flags.uvl" Baseline="released/flags.uvl" Report="true" />""");
        string[] error = ["flags.uvl(10,1): error CNF8014: 4 products are lost.", "It now breaks flags.uvl(10): class => Safe."];
        Build().Expect(1).Says(error);
        Build().Expect(1).Says(error).Omits(ToolCommand);
        Assert.Contains("4 products are lost", Read(Outputs + "flags.report.html"), StringComparison.Ordinal);
        Assert.StartsWith("{\"verdict\":\"fewer\"", Read(Outputs + "flags.diff.json"), StringComparison.Ordinal);
        Build("-p:CnfPrepAllowedChange=Fewer").Expect(0).Omits(ToolCommand);

        Folder.Write("app/released/flags.uvl", Flags + " class => Safe\n !Fast\n");
        Build().Expect(0).Says("it has more products than its baseline");
        Build("-p:CnfPrepAllowedChange=None").Expect(1).Says("error CNF8015: 2 products are gained.", "It once broke flags.uvl(11): !Fast.");
        File.Delete(Folder["app/released/flags.uvl"]);
        Build().Expect(1).Says("error CNF8002: The baseline ");

        Project("""<Cnf Include="flags.uvl" Baseline="./flags.uvl" />""");
        Build().Expect(1).Says("Baseline names the model itself");
    }

    [Fact]
    [FullRunOnly]
    public void A_change_to_what_the_baseline_imports_is_noticed()
    {
        const string Model = "imports\n part as p\nfeatures\n App\n  optional\n   p.Part\n";
        const string Part = "features\n Part\n  optional\n   Extra\n";
        foreach (var folder in new[] { "app/", "app/released/" })
        {
            Folder.Write(folder + "flags.uvl", Model);
            Folder.Write(folder + "part.uvl", Part + "constraints\n !Extra\n");
        }

        Project("""<Cnf Include="flags.uvl" Baseline="released/flags.uvl" />""");
        Build().Expect(0).Says("the same products as its baseline");
        Folder.Write("app/released/part.uvl", Part);
        Build().Expect(1).Says("part.uvl(6,1): error CNF8014");
    }
}

using System.Text.RegularExpressions;

namespace CnfPrep.Build.Tests;

[FullRunOnly]
public sealed class AnalysisWarningTests : BuildTest
{
    [Fact]
    public void Findings_are_warnings_at_their_place_in_every_build_and_do_not_flood_the_log()
    {
        var doomed = string.Concat(Enumerable.Range(0, 300).Select(index => $"     D{index}\n"));
        Folder.Write(
            "app/car.uvl",
            "imports\n parts.roof as r\nfeatures\n Car\n  mandatory\n   r.Roof\n  optional\n   Radio\n   Doomed\n    optional\n"
            + $"{doomed}constraints\n Radio\n !Doomed");
        Folder.Write("app/parts/roof.uvl", "features\n Roof\n  alternative\n   Hard\n   Soft\nconstraints\n Hard => !Soft");
        Project("""<Cnf Include="car.uvl" Analyze="true" Report="true" />""", "<CnfPrepCacheDirectory>../store</CnfPrepCacheDirectory>");
        string[] warnings =
        [
            "car.uvl(9,1): warning CNF1301: Doomed is dead: no product has it, because of: car.uvl(313): !Doomed",
            "warning CNF1301: There are 301 dead features in all.",
            "car.uvl(8,1): warning CNF1302: Radio is marked optional",
            "roof.uvl(7,1): warning CNF1303: The rule 'Hard => !Soft' is redundant: it follows from: parts/roof.uvl(3): "
            + "r.Roof needs exactly one of",
        ];

        var first = Build().Expect(0).Says(warnings);
        Assert.Equal("13", Regex.Match(first.Output, @"(\d+) Warning\(s\)").Groups[1].Value);
        Build("-p:NoWarn=CNF1301", "-p:WarningsAsErrors=CNF1302")
            .Expect(1)
            .Says("error CNF1302", warnings[3])
            .Omits("warning CNF1301")
            .Omits(ToolCommand);
        Directory.Delete(Folder[Outputs], recursive: true);
        Build().Expect(0).Says([.. warnings, "taken from the store"]);
        Assert.Contains("Dead features: 301", Read(Outputs + "car.report.html"), StringComparison.Ordinal);
    }
}

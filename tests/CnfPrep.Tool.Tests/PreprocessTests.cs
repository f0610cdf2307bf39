using System.IO.Compression;
using System.Text.Json;

namespace CnfPrep.Tool.Tests;

public sealed class PreprocessTests : ToolTest
{
    [Fact]
    public void A_formula_goes_through_a_solver_and_back()
    {
        Folder.Write("x.cnf", PlainCnf.Planted(80));
        var run = Run("preprocess x.cnf --renumber").Expect(0).Says("320 ->", "x.simplified.cnf", "x.stack");
        Assert.Empty(run.Output);

        Run("solve x.simplified.cnf -o answer").Expect(10);
        Run("reconstruct x.stack answer --original x.cnf -o x.model").Expect(0).Says("checked against the original");
        Assert.Equal(80, PlainCnf.AssertModel(Read("x.cnf"), Read("x.model")).Count);
        Run("verify x.cnf x.model").Expect(0).Says("s VERIFIED");
        Run("inspect x.stack").Expect(0).Says("320");
    }

    [Fact]
    public void Several_formulas_go_into_a_folder_and_one_bad_one_does_not_stop_the_rest()
    {
        Folder.Write("bad.cnf", "p cnf 2 1\n1 x 0\n");
        using (var packed = new GZipStream(File.Create(Folder["@packed.dimacs.gz"]), CompressionMode.Compress))
            packed.Write(Bytes("car.cnf"));

        Run("preprocess bad.cnf car.cnf @packed.dimacs.gz -o out --stats out").Expect(1).Says("bad.cnf(2,3): error CNF1");
        Assert.Equal(
            [
                "out/@packed.simplified.cnf",
                "out/@packed.stack",
                "out/@packed.stats.json",
                "out/car.simplified.cnf",
                "out/car.stack",
                "out/car.stats.json",
            ],
            Files().Where(file => file.StartsWith("out/", StringComparison.Ordinal)));
        Assert.Equal(6, JsonDocument.Parse(Read("out/car.stats.json")).RootElement.GetProperty("before").GetProperty("clauses").GetInt32());
    }

    [Fact]
    public void A_dash_is_a_standard_stream()
    {
        Run("preprocess car.cnf --freeze-named").Expect(0);
        Assert.Equal(
            Read("car.simplified.cnf"), Shell("cat car.cnf | cnfprep preprocess - --freeze-named --stack piped.stack").Expect(0).Output);
        Assert.Equal(Bytes("car.stack"), Bytes("piped.stack"));
        Shell("cat car.stack | cnfprep solve - | cnfprep verify car.cnf -").Expect(0);
    }

    [Fact]
    public void A_freeze_file_means_what_the_list_means()
    {
        Folder.Write("frozen.txt", "# the roof\r\nSun*, Convertible\r\n\r\n\"Heated Seats\"\r\n3 4 0\r\n");
        Run("preprocess car.cnf --freeze-file frozen.txt -o file.cnf").Expect(0);
        Run("preprocess car.cnf --freeze 1-3 --freeze Towbar,5 -o list.cnf").Expect(0);
        Assert.Equal(Bytes("list.stack"), Bytes("file.stack"));
        Assert.NotEmpty(PlainCnf.Clauses(Read("file.cnf")));
        Run("preprocess car.cnf --freeze Spoiler").Expect(1).Says("car.cnf: error CNF5001", "Spoiler");
    }

    [Fact]
    public void A_warning_survives_quiet_and_fails_strict()
    {
        Folder.Write("short.cnf", "p cnf 2 3\n1 2 0\n");
        Run("preprocess short.cnf --strict").Expect(1).Says("error CNF1");
        Assert.Equal(["car.cnf", "short.cnf"], Files());
        Assert.Single(Run("preprocess short.cnf --quiet").Expect(0).Says("warning CNF1").Text.Trim().Split('\n'));
    }

    [Theory]
    [InlineData("p cnf 2 1\n1 2 0\n", "it is satisfiable", "cnfprep solve x.stack")]
    [InlineData("p cnf 1 2\n1 0\n-1 0\n", "it is unsatisfiable", "not checked")]
    public void A_decided_formula_is_explained(string formula, string status, string advice)
    {
        Folder.Write("x.cnf", formula);
        Run("preprocess x.cnf").Expect(0).Says(status, advice);
    }

    [Fact]
    public void The_report_shows_the_names()
    {
        Run("preprocess car.cnf --report car.html").Expect(0);
        Assert.Contains("Heated Seats", Read("car.html"), StringComparison.Ordinal);
    }

    [Fact]
    public void Extending_adds_clauses_over_eliminated_variables()
    {
        Folder.Write("more.cnf", "p cnf 7 2\n7 0\n-7 1 0\n");
        Run("preprocess car.cnf").Expect(0);
        Run("extend car.stack more.cnf -o next.cnf --stack next.stack").Expect(0);
        PlainCnf.AssertModel(PlainCnf.Car + Read("more.cnf"), Run("solve next.stack").Expect(10).Output);
        Run("solve next.stack --assume Convertible").Expect(20);
    }

    [Fact]
    public void A_terminal_gets_a_table_and_colour_unless_told_not_to()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "This test uses the 'script' of util-linux.");
        var script = Outside.Program("script");
        Folder.Write("short.cnf", "p cnf 2 3\n1 2 0\n");
        var command = $"{script} -qec \"$TOOL preprocess short.cnf\" /dev/null";
        Shell($"TERM=xterm NO_COLOR= {command}").Expect(0).Says("\e[33m", "before", "after", "left");
        Shell($"TERM=xterm NO_COLOR=1 {command}").Expect(0).Says("before").Omits("\e[33m");
        Run("preprocess short.cnf").Expect(0).Omits("\e").Omits("\r");
    }
}

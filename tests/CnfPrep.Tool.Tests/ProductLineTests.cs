using System.Text.Json;

namespace CnfPrep.Tool.Tests;

public sealed class ProductLineTests : ToolTest
{
    private const string Flags = "features\n App {abstract}\n  optional\n   A\n   B\n   \"=cmd\"\n   Extras {abstract}\nconstraints\n A => B\n";

    public ProductLineTests() => Folder.Write("flags.uvl", Flags);

    [Fact]
    public void A_sample_comes_in_three_formats_and_its_cells_stay_text()
    {
        var csv = Run("sample flags.uvl").Expect(0).Says("5 products cover all 11 possible pairs; covering all takes at least 5");
        Assert.Contains("App,A,B,'=cmd,Extras\n", csv.Output, StringComparison.Ordinal);
        Run("sample flags.uvl --format json -o sample.json").Expect(0);
        Assert.Equal(5, JsonDocument.Parse(Read("sample.json")).RootElement.GetArrayLength());
        Run("sample flags.uvl --format json --from sample.json --seed 9 -o again.json").Expect(0);
        Assert.Equal(Read("sample.json"), Read("again.json"));
        Run("sample flags.uvl --limit 2").Expect(0).Says("2 products cover 6 (54.54%) of the 11 possible pairs");
        Run("sample car.cnf --format dimacs --uniform 7 -o drawn.txt").Expect(0);
        Assert.Equal(7, Read("drawn.txt").Count(character => character == '\n'));
    }

    [Theory]
    [InlineData("sample flags.uvl --assume A,-B", 1, "There is no product to sample")]
    [InlineData("sample flags.uvl --uniform 3 --assume A,-B", 1, "There is no product to sample")]
    [InlineData("sample flags.uvl --strength 4", 2, "--strength")]
    [InlineData("sample flags.uvl --uniform 3 --limit 2", 2, "cannot apply")]
    [InlineData("diff flags.uvl missing.uvl", 2, "missing.uvl")]
    [InlineData("diff flags.uvl flags.uvl --rename C=A", 2, "'C'")]
    public void What_cannot_be_had_is_refused(string command, int exitCode, string cause) => Run(command).Expect(exitCode).Says(cause);

    [Fact]
    public void A_diff_exits_as_diff_does()
    {
        Folder.Write("next.uvl", Flags + " B => A\n");
        Run("diff flags.uvl flags.uvl").Expect(0).Says("the same products");
        Run("diff flags.uvl next.uvl").Expect(1).Says("2 products are lost.", "It now breaks next.uvl(10): B => A");
        Run("preprocess flags.uvl").Expect(0);
        var diff = JsonDocument.Parse(Run("diff next.uvl flags.stack --json").Expect(1).Output).RootElement;
        Assert.Equal("more", diff.GetProperty("verdict").GetString());
        Assert.Equal(JsonValueKind.Null, diff.GetProperty("lost").ValueKind);
        Assert.Equal("2", diff.GetProperty("gained").GetProperty("count").GetString());
        Assert.True(diff.GetProperty("gained").GetProperty("example").GetProperty("B").GetBoolean());
    }

    [Theory]
    [InlineData("count flags.uvl", "12\n")]
    [InlineData("count flags.uvl --concrete", "6\n")]
    [InlineData("count flags.uvl --over A,B", "3\n")]
    [InlineData("count weights.cnf", "0.58\n")]
    [InlineData("count thirds.cnf", "5/9\n")]
    [InlineData("count flags.uvl --format competition", "s SATISFIABLE\nc s type mc\nc s log10-estimate 1.079181\nc s exact arb int 12\n")]
    public void Counts_are_exact(string command, string expected)
    {
        const string Either = "c t wmc\np cnf 2 1\n1 2 0\n";
        Folder.Write("weights.cnf", Either + "c p weight 1 0.3 0\nc p weight -1 0.7 0\nc p weight 2 0.4 0\nc p weight -2 0.6 0\n");
        Folder.Write("thirds.cnf", Either + "c p weight 1 1/3 0\nc p weight -1 2/3 0\nc p weight 2 1/3 0\nc p weight -2 2/3 0\n");
        Assert.Equal(expected, Run(command).Expect(0).Output);
    }

    [Fact]
    public void Analyze_gives_each_share() => Run("analyze flags.uvl --shares").Says("33.3", "66.6");
}

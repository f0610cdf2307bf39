using System.Text.Json;

namespace CnfPrep.Tool.Tests;

public sealed class SearchTests : ToolTest
{
    private const string Steps = "c steps\np inccnf\n1 2 0\na -1 0\n-2 3 0\na -1 -3 0\na 0\n-1 0 -3 0\na 0\n";

    [Fact]
    public void Each_question_of_an_iCNF_file_gets_its_line_and_the_last_gives_the_exit_code()
    {
        Folder.Write("steps.icnf", Steps);
        var lines = Run("solve steps.icnf").Expect(20).Says("2 satisfiable").Output.Split('\n', StringSplitOptions.TrimEntries);

        Assert.Equal(["s SATISFIABLE", "v -1 2 0", "s UNSATISFIABLE", "s SATISFIABLE"], lines[..4]);
        Assert.Equal("s UNSATISFIABLE", lines[5]);
        Run("solve steps.icnf --format json").Expect(20).Says("\"conflict\":[\"-1\",\"-3\"]");
        Shell("cnfprep solve - < steps.icnf").Expect(20);
    }

    [Theory]
    [InlineData("p inccnf\n1 0\na 1 0\n2", "CNF1005", "cut short")]
    [InlineData("p inccnf\n1 0\na 1\n2 0\n", "CNF1006", "no closing 0 on its line")]
    [InlineData("p inccnf\n1\na 1 0\n", "CNF1003", "inside a clause")]
    [InlineData("p inccnf\na 1 x 0\n", "CNF1003", "'x'")]
    [InlineData("p inccnf\na 250000001 0\n", "CNF1007", "limit")]
    [InlineData("p inccnf 3 4\na 0\n", "CNF1002", "just 'p inccnf'")]
    public void Bad_iCNF_is_refused_before_any_answer(string text, string code, string detail)
    {
        Folder.Write("bad.icnf", text);
        Run("solve bad.icnf").Expect(1).Says(code).Says(detail).Omits("s SAT");
    }

    [Fact]
    public void What_an_iCNF_file_leaves_unasked_or_cannot_heed_is_told()
    {
        Folder.Write("none.icnf", "p inccnf\n1 0\n-1 0\n");
        Folder.Write("late.icnf", "p inccnf\n1 0\na 0\n-1 0\n");

        Run("solve none.icnf").Expect(20).Says("no 'a' line");
        Run("solve late.icnf").Expect(10).Says("part of no question");
        Run("solve late.icnf --assume 1").Expect(2).Says("--assume cannot apply");
        Run("preprocess late.icnf").Expect(1).Says("cnfprep solve");
    }

    [Fact]
    [FullRunOnly]
    public void A_limit_in_steps_gives_the_same_search_each_time_and_a_seed_another()
    {
        Folder.Write("hard.cnf", PlainCnf.Pigeons(16));
        var first = SearchOf("--threads 1");

        Assert.Equal(first, SearchOf("--threads 2"));
        Assert.NotEqual(first, SearchOf("--seed 7"));
        Assert.NotEqual(first, SearchOf("--workers 2"));
        Assert.Equal(SearchOf("--workers 3 --threads 1"), SearchOf("--workers 3 --threads 2"));
        Assert.Contains("\"conflicts\"", first, StringComparison.Ordinal);

        string SearchOf(string options)
        {
            Run($"solve hard.cnf --max-steps 3000000 --stats stats.json {options}")
                .Expect(0)
                .Says("s UNKNOWN")
                .Says("the limit of 3,000,000 steps was reached");
            using var stats = JsonDocument.Parse(Read("stats.json"));
            Assert.True(stats.RootElement.TryGetProperty("techniques", out _));
            return stats.RootElement.GetProperty("search").GetRawText();
        }
    }
}

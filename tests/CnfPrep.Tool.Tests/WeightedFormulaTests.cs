using System.Text.Json;

namespace CnfPrep.Tool.Tests;

public sealed class WeightedFormulaTests : ToolTest
{
    public WeightedFormulaTests() => Folder.Write("plan.wcnf", "h 1 2 0\nh -1 3 0\n5 -1 0\n3 -2 0\n1 -3 2 0\n1 3 0\n");

    [Fact]
    public void The_answer_has_the_lines_and_the_exit_code_of_the_evaluations()
    {
        Assert.Equal("o 3\ns OPTIMUM FOUND\nv 011\n", Answer(Run("solve plan.wcnf").Expect(30)));
        Assert.Equal("o 6\ns OPTIMUM FOUND\nv 101\n", Answer(Run("solve plan.wcnf --assume -2").Expect(30)));
        Run("solve plan.wcnf --assume -1,-2").Expect(20).Says("s UNSATISFIABLE");

        var json = JsonDocument.Parse(Run("solve plan.wcnf --format json").Expect(30).Output).RootElement;
        Assert.Equal(3, json.GetProperty("objectives").GetProperty("cost").GetInt32());
        Assert.True(json.GetProperty("optimal").GetBoolean());

        Run("solve plan.wcnf -o best").Expect(30);
        Run("verify plan.wcnf best").Expect(0).Says("costs 3");
        Folder.Write("best", Read("best").Replace("o 3", "o 2", StringComparison.Ordinal));
        Run("verify plan.wcnf best").Expect(1).Says("CNF2007");
    }

    [Fact]
    public void A_real_solver_s_answer_is_rebuilt_with_its_cost()
    {
        var clasp = Outside.Program("clasp");
        var file = Outside.Shared("maxsat/54.wcsp.dir.wcnf.xz");
        Run($"preprocess {file} --effort fast -o out/").Expect(0);
        Shell($"{clasp} --opt-strategy=usc out/54.wcsp.dir.simplified.wcnf > answer");
        Run($"reconstruct out/54.wcsp.dir.stack answer --original {file}")
            .Expect(0)
            .Says("o 37\ns OPTIMUM FOUND", "the solver's word");
        Run($"solve {file} --solver \"{clasp} {{input}}\"").Expect(30).Says("o 37\n");
    }

    [Fact]
    public void The_optima_of_public_formulas_are_those_that_another_solver_proved()
    {
        foreach (var row in File.ReadLines(Outside.Shared("maxsat/index.tsv")).Skip(1).Select(line => line.Split('\t')))
            Run($"solve {Outside.Shared($"maxsat/{row[0]}.wcnf.xz")} --timeout 120").Expect(30).Says($"o {row[1]}\n");
    }

    [Fact]
    public void A_limit_leaves_a_model_that_is_not_called_best()
    {
        var file = Outside.Shared("maxsat/cat_paths_60_80_0003.txt.wcnf.xz");
        Run($"solve {file} --max-steps 20000").Expect(10).Says("s SATISFIABLE", "not proved best").Omits("OPTIMUM");
    }

    [Theory]
    [InlineData("solve plan.wcnf --models 2", 2, "one cheapest model")]
    [InlineData("solve plan.wcnf --proof p", 1, "no proofs")]
    [InlineData("preprocess plan.wcnf --preserve count", 2, "no count")]
    public void What_cannot_be_had_is_refused(string command, int exitCode, string words) =>
        Run(command).Expect(exitCode).Says(words);

    private static string Answer(Exit run) =>
        string.Concat(run.Output.Split('\n').Where(line => line is not ("" or ['c', ..])).Select(line => line + '\n'));
}

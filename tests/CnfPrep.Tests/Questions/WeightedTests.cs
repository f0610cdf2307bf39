using System.Text;
using CnfPrep.Tests.Oracle;
using static CnfPrep.Tests.Fuzzing.FuzzSeeds;

namespace CnfPrep.Tests.Questions;

public class WeightedTests
{
    private const string Plan = "h 1 2 0\nh -1 3 0\n5 -1 0\n3 -2 0\n1 -3 2 0\n";

    [Fact]
    public void The_optimum_is_that_of_brute_force_after_any_preprocessing() => Seeds.Each(1500, dice =>
    {
        var wcnf = new RandomWcnf(dice);
        var options = RandomOptions.Any(dice, RandomOptions.Frozen(dice, wcnf.Variables)) with { WriteProjection = false };
        options = dice.OneIn(3) || options.Preserve == Preserve.Count ? new() { Renumber = dice.OneIn(2) } : options;
        var stack = SimplifiedFormula.Load(new MemoryStream(Saved(Preprocessor.Run(Read(wcnf.Text), options).Save)));

        var assumptions = dice.Literals(dice.Between(0, 2), wcnf.Variables);
        Check(stack.OpenSession().Solve(assumptions), wcnf.Optimum(assumptions));

        // What is written has no name here, and must still be known as weighted.
        var written = Formula.Load(new MemoryStream(Saved(stack.Formula.Save)));
        var outside = Preprocessor.Run(written, new() { Techniques = ["units"] }).Solve();
        Assert.Equal(wcnf.Optimum(), outside.Cost?.Total);
        if (outside.Cost is { } cost)
        {
            var digits = string.Concat(outside.Model.Literals.Select(literal => literal > 0 ? '1' : '0'));
            Check(stack.Reconstruct(SolverAnswer.Parse($"o {cost.Total}\ns OPTIMUM FOUND\nv {digits}\n")), cost.Total);
        }

        void Check(SolveResult result, decimal? optimum)
        {
            Assert.Equal(optimum, result.Cost?.Total);
            Assert.Equal(optimum, optimum is null ? null : wcnf.CostOf(literal => result.Model[literal]));
            Assert.NotEqual(false, result.Cost?.IsProved);
        }
    });

    [Fact]
    public void Hard_clauses_can_be_added_to_a_stack() => Seeds.Each(200, dice =>
    {
        var wcnf = new RandomWcnf(dice);
        var unit = dice.Literal(wcnf.Variables);
        var extended = Preprocessor.Run(Read(wcnf.Text)).Extend(Formula.Parse($"{unit} 0 {unit} 20 0"));
        Assert.Equal(wcnf.Optimum(unit), extended.Solve().Cost?.Total);
        Assert.Equal(wcnf.Optimum(unit), Preprocessor.Run(extended.Formula).Solve().Cost?.Total);
    });

    [Theory]
    [InlineData("o 3\ns OPTIMUM FOUND\nv 010\n", 3, true)]
    [InlineData("s OPTIMUM FOUND\no 3\nv -1 2 -3\n", 3, true)]
    [InlineData("o 6\nv 101\no 3\nv 010\ns SATISFIABLE\n", 3, false)]
    [InlineData("o 8\nv 1 2 3 0\no 6\nv 1 -2\nv 3 0\ns UNKNOWN\n", 6, false)]
    [InlineData("s SATISFIABLE\nv 1 2 3 0\n", 8, false)]
    public void Answers_of_maxsat_solvers_are_read(string answer, int cost, bool isOptimum)
    {
        var stack = Preprocessor.Run(Read(Plan), new() { FreezeAll = true });
        var withHelper = answer.Replace("101\n", "1011\n", StringComparison.Ordinal)
            .Replace("-2\nv 3", "-2\nv 3 4", StringComparison.Ordinal);
        var outcome = stack.Reconstruct(SolverAnswer.Parse(withHelper)).Cost!;
        Assert.Equal((cost, isOptimum), ((int)outcome.Total, outcome.IsProved));
    }

    [Theory]
    [InlineData("o 2\ns OPTIMUM FOUND\nv 0100\n")]
    [InlineData("o 7\ns SATISFIABLE\nv 0100\n")]
    [InlineData("o 4\ns OPTIMUM FOUND\nv 0101\n")]
    public void A_cost_that_is_not_the_model_s_is_refused(string answer)
    {
        var stack = Preprocessor.Run(Read(Plan), new() { FreezeAll = true });
        var fault = Assert.Throws<CnfException>(() => stack.Reconstruct(SolverAnswer.Parse(answer)));
        Assert.Equal("CNF2007", fault.Diagnostic.Code);
    }

    [Theory]
    [InlineData("h 1 2\n3 1 0\n", "no closing 0")]
    [InlineData("h 1 0\n-3 1 0\n", "not negative")]
    [InlineData("h 1 0\n1.5 1 0\n", "whole number")]
    [InlineData("h 1 0\n18446744073709551616 1 0\n", "past the limit")]
    [InlineData("3 1 0\np wcnf 1 1 5\n", "after a clause")]
    [InlineData("", "empty")]
    public void Faults_are_named(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<CnfException>(() => Read(text)).Message, StringComparison.Ordinal);

    private static Formula Read(string text) => Formula.Load(new MemoryStream(Encoding.UTF8.GetBytes(text)), "x.wcnf");
}

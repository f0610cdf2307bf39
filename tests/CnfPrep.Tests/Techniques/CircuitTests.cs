using CnfPrep.Tests.Library;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Techniques;

public sealed class CircuitTests
{
    [Fact]
    public void The_default_effort_refutes_two_multipliers_however_they_are_written() => Seeds.Each(3, dice =>
        Assert.Equal(SolveStatus.Unsatisfiable, CheckedSolving.Run(Miters.OfMultipliers(dice, 12), new()).Simplified.Status));

    [Fact]
    public void Every_answer_on_random_miters_has_a_model_or_a_proof()
    {
        var bugsFound = 0;
        Seeds.Each(300, dice =>
        {
            var hasBug = dice.OneIn(2);
            var sample = Miters.OfRandomGates(dice, dice.Between(3, 24), dice.Between(4, 80), hasBug);
            var (_, status) = CheckedSolving.Run(sample, new() { Techniques = dice.OneIn(2) ? ["fraig"] : [] });
            Assert.True(hasBug || status == SolveStatus.Unsatisfiable);
            bugsFound += status == SolveStatus.Satisfiable ? 1 : 0;
        });
        Assert.True(bugsFound > FullRun.Rounds(50), $"{bugsFound} bugs found");
    }

    [Fact]
    public void A_model_that_simulation_finds_is_kept_in_the_stack_and_does_not_bind_questions()
    {
        var sample = Miters.OfRandomGates(new Dice(1), 24, 600, hasBug: false);
        var satisfiable = new Sample(sample.Variables, [.. sample.Clauses.Where(clause => clause.Length < 10)]);
        var simplified = Preprocessor.Run(
            satisfiable.ToFormula(), new() { Techniques = ["fraig"], FreezeAll = true }, TestContext.Current.CancellationToken);
        using var stack = new MemoryStream();
        simplified.Save(stack);
        stack.Position = 0;
        var loaded = SimplifiedFormula.Load(stack);
        Assert.NotEmpty(loaded.Reduction.Hints.Model!);
        Assert.Equal(simplified.Reduction.Hints.Model, loaded.Reduction.Hints.Model);

        var session = loaded.OpenSession();
        var found = session.Solve(TestContext.Current.CancellationToken).Model;
        Assert.True(satisfiable.IsSatisfiedBy(found));
        Assert.Contains(
            found.Literals, literal => session.Solve([-literal], TestContext.Current.CancellationToken).Status == SolveStatus.Satisfiable);
    }
}

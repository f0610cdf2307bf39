using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Techniques;

/// <summary>
/// Long clauses and busy variables take paths that formulas small enough for brute force never reach. Each model is
/// checked, and each refusal is compared with the formula left as it was.
/// </summary>
public class WideFormulaTests
{
    private const int Variables = 130;

    [Fact]
    public void Answers_over_frozen_and_removed_variables_stay_the_same() => Seeds.Each(250, dice =>
    {
        int[] Distinct(int length) =>
            [.. dice.Shuffled(Enumerable.Range(1, Variables)).Take(length).Select(variable => dice.OneIn(8) ? -variable : variable)];
        int[][] wide = [.. Enumerable.Range(0, dice.Between(2, 10)).Select(_ => Distinct(dice.Between(30, 95)))];
        var hub = dice.Literals(2, Variables);
        var sample = Samples.Any(dice, Variables)
            .With(wide)
            .With(Distinct(dice.Between(20, 80)).Select(literal => (int[])[.. hub, -literal]));
        var frozen = RandomOptions.Frozen(dice, Variables);
        var options = RandomOptions.Any(dice, frozen) with { Budget = 2_000_000, Renumber = false };

        var simplified = Preprocessor.Run(sample.ToFormula(), options);
        var session = simplified.OpenSession();
        var reference = Untouched(sample.ToFormula());
        var small = Untouched(simplified.Formula);
        foreach (var clause in wide)
        {
            // Falsifying nearly all of a long clause makes it matter.
            int[] assumptions = [.. clause.Skip(dice.Between(0, 3)).Take(dice.Between(3, 95)).Select(literal => -literal)];
            var result = session.Solve(assumptions);
            Assert.Equal(reference.Solve(assumptions).Status, result.Status);
            Assert.True(result.Status == SolveStatus.Unsatisfiable || sample.Assuming(assumptions).IsSatisfiedBy(result.Model));

            int[] frozenOnly = [.. assumptions.Where(literal => frozen.Contains(Math.Abs(literal)))];
            var isRefuted = simplified.Status == SolveStatus.Unsatisfiable;
            Assert.Equal(reference.Solve(frozenOnly).Status, small.Solve(isRefuted ? [] : frozenOnly).Status);
        }
    });

    private static Session Untouched(Formula formula) => Preprocessor.Run(formula, new() { Budget = 0 }).OpenSession();
}

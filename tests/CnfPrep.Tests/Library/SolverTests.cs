using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Library;

/// <summary>Formulas hard enough to take the embedded solver through restarts and clause deletion.</summary>
public class SolverTests
{
    [Fact]
    public void Every_answer_on_hard_random_formulas_has_a_model_or_a_proof()
    {
        var statuses = new HashSet<SolveStatus>();
        Seeds.Each(6, dice =>
        {
            var sample = new Sample(
                170, [.. Enumerable.Range(0, 725).Select(_ => dice.Shuffled(Enumerable.Range(1, 170))[..3].Select(dice.Signed).ToArray())]);
            statuses.Add(SolveAndCheck(sample));
        });
        Assert.Equal(2, statuses.Count);
    }

    [Fact]
    public void Eight_pigeons_do_not_fit_seven_holes() => Assert.Equal(SolveStatus.Unsatisfiable, SolveAndCheck(Pigeons(7)));

    [Fact]
    public void A_cancelled_search_ends_and_the_session_stays_usable()
    {
        var pigeons = Pigeons(14);
        var escape = pigeons.Variables + 1;
        var sample = new Sample(escape, [.. pigeons.Clauses.Select(int[] (clause) => [.. clause, escape])]);
        var session = Preprocessor.Run(sample.ToFormula(), new() { Budget = 0 }).OpenSession();
        using var source = new CancellationTokenSource(TimeSpan.FromMilliseconds(20));
        Assert.Throws<OperationCanceledException>(() => session.Solve([-escape], source.Token));

        Assert.True(sample.Assuming([1, 15]).IsSatisfiedBy(session.Solve([1, 15]).Model));
        Assert.Equal([-escape, 1, 15], session.Solve([-escape, 1, 15]).Conflict);
    }

    private static SolveStatus SolveAndCheck(Sample sample) => CheckedSolving.Run(sample, new()).Status;

    private static Sample Pigeons(int holes)
    {
        int[][] somewhere = [.. Enumerable.Range(0, holes + 1).Select(pigeon => Enumerable.Range((pigeon * holes) + 1, holes).ToArray())];
        var alone = from first in somewhere
                    from second in somewhere
                    where first[0] < second[0]
                    from hole in Enumerable.Range(0, holes)
                    select new[] { -first[hole], -second[hole] };
        return new Sample(holes * (holes + 1), [.. somewhere, .. alone]);
    }
}

using CnfPrep.Engine;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Library;

/// <summary>With the solver's intervals cut to a few conflicts, small formulas reach everything that a long search does.</summary>
[Collection(nameof(LongSearchTests))]
[CollectionDefinition(nameof(LongSearchTests), DisableParallelization = true)]
public sealed class LongSearchTests : IDisposable
{
    private readonly int _usualUnit = SearchSchedule.Unit;

    public LongSearchTests() => SearchSchedule.Unit = 2;

    [Fact]
    public void Every_answer_has_a_model_or_a_proof()
    {
        var statuses = new HashSet<SolveStatus>();
        Seeds.Each(150, dice => statuses.Add(CheckedSolving.Run(Samples.NeedingSearch(dice), new() { Budget = 0 }).Status));
        Assert.Equal(2, statuses.Count);
    }

    [Fact]
    public void A_session_answers_each_question_as_a_formula_with_those_units_does() => Seeds.Each(40, dice =>
    {
        var sample = Samples.NeedingSearch(dice);
        var session = Preprocessor.Run(sample.ToFormula(), new() { Budget = 2000 }).OpenSession();
        for (var question = 0; question < 4; question++)
        {
            var assumptions = dice.Literals(dice.Between(1, 3), sample.Variables);
            var result = session.Solve(assumptions);
            Assert.Equal(CheckedSolving.Run(sample.Assuming(assumptions), new()).Status, result.Status);
            Assert.True(result.Status == SolveStatus.Unsatisfiable || sample.Assuming(assumptions).IsSatisfiedBy(result.Model));
        }
    });

    public void Dispose() => SearchSchedule.Unit = _usualUnit;
}

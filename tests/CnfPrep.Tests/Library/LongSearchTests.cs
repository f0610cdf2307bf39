using System.Text;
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
    public void Workers_answer_with_a_model_or_a_proof() => Seeds.Each(100, dice =>
    {
        var sample = Samples.NeedingSearch(dice);
        Assert.Equal(
            CheckedSolving.Run(sample, new()).Status,
            CheckedSolving.Run(sample, new() { Budget = 0 }, workers: dice.Between(2, 5)).Status);
    });

    [Fact]
    public void Workers_give_the_same_answers_and_proofs_on_any_number_of_threads() => Seeds.Each(30, dice =>
    {
        var sample = Samples.NeedingSearch(dice);
        int[][] questions = [dice.Literals(2, sample.Variables), dice.Literals(1, sample.Variables), []];
        Assert.Equal(Transcript(threads: 1), Transcript(threads: 3));

        string Transcript(int threads)
        {
            var solver = new Solver(new SolverOptions { Workers = 3, Threads = threads, Proof = true });
            Array.ForEach(sample.Clauses, clause => solver.AddClause(clause));
            using var proofs = new MemoryStream();
            var models = new List<int>();
            foreach (var question in questions)
            {
                if (solver.Solve(question) == SolveStatus.Satisfiable)
                    models.AddRange(solver.Model.Literals);
                else
                    solver.WriteProof(proofs);
            }

            return $"{solver.Statistics} {string.Join(' ', models)} {Encoding.ASCII.GetString(proofs.ToArray())}";
        }
    });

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

    [Fact]
    public void Random_calls_to_a_solver_agree_with_brute_force() => Seeds.Each(1500, dice =>
    {
        foreach (var (formula, isSatisfiable) in SolverScript.Run(dice, Samples.Any(dice, dice.Between(3, 13))))
            Assert.Equal(formula.Models().Count > 0, isSatisfiable);
    });

    [Fact]
    public void Random_calls_on_formulas_that_need_search_agree_with_checked_answers() => Seeds.Each(100, dice =>
    {
        foreach (var (formula, isSatisfiable) in SolverScript.Run(dice, Samples.NeedingSearch(dice)))
            Assert.Equal(CheckedSolving.Run(formula, new()).Status == SolveStatus.Satisfiable, isSatisfiable);
    });

    [Fact]
    public void What_a_solver_removes_returns_for_later_questions()
    {
        var restored = 0L;
        Seeds.Each(30, dice =>
        {
            var sample = Samples.NeedingSearch(dice);
            var solver = new Solver();
            Array.ForEach(sample.Clauses, clause => solver.AddClause(clause));
            solver.Solve();
            var assumptions = dice.Literals(6, sample.Variables);
            Assert.Equal(CheckedSolving.Run(sample.Assuming(assumptions), new()).Status, solver.Solve(assumptions));
            restored += solver.Statistics.RestoredClauses;
        });
        Assert.True(restored > 0);
    }

    [Fact]
    public void Forced_values_and_lists_of_models_are_right_after_a_search_has_simplified() => Seeds.Each(40, dice =>
    {
        var sample = Samples.NeedingSearch(dice);
        var features = Enumerable.Range(1, 5).ToArray();
        var simplified = Preprocessor.Run(sample.ToFormula(), new() { Budget = 0, Freeze = RandomOptions.Items(features) });
        var session = simplified.OpenSession();
        session.Solve(dice.Literals(2, sample.Variables));
        var forced = session.Forced([]);
        var listed = session.Models([]).Select(model => Array.ConvertAll(features, feature => model[feature])).ToList();

        var possible = Enumerable.Range(0, 1 << features.Length).Count(bits =>
            simplified.OpenSession().Solve(features.Select(feature => (bits >> (feature - 1) & 1) == 1 ? feature : -feature))
                .Status == SolveStatus.Satisfiable);
        Assert.Equal(possible, listed.Count);
        Assert.Equal(features.Count(feature => listed.DistinctBy(values => values[feature - 1]).Count() == 1), forced?.Count ?? 0);
    });

    public void Dispose() => SearchSchedule.Unit = _usualUnit;
}

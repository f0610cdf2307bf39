using System.Numerics;
using System.Text;
using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Questions;
using CnfPrep.Tests.Oracle;
using CnfPrep.Tests.Proofs;

namespace CnfPrep.Campaign;

/// <summary>What we say of a formula, for cadical to confirm.</summary>
internal sealed record Claim(int Seed, Sample Formula, bool IsSatisfiable);

/// <summary>One random formula with random options, taken through preprocessing, solving, proof checking, questions, counting and growth.</summary>
internal sealed class Trial
{
    // Far more than formulas of this size take, so reaching it means that techniques undo each other.
    private const long StepLimit = 100_000_000;

    private const int MostCounted = 60;
    private const int MostTried = 14;

    private readonly int _seed;
    private readonly Sample _sample;
    private readonly PreprocessOptions _options;
    private readonly int[] _frozenLiterals;
    private readonly int[] _assumptions;

    public Trial(int seed)
    {
        var dice = new Dice(seed);
        _seed = seed;
        _sample = dice.OneIn(10) ? Samples.NeedingSearch(dice) : Samples.Any(dice, dice.Between(4, dice.OneIn(20) ? 80 : 24));
        var frozen = RandomOptions.Frozen(dice, _sample.Variables);
        _options = RandomOptions.Any(dice, frozen);
        _frozenLiterals = [.. dice.Shuffled(frozen).Take(dice.Between(0, 4)).Select(dice.Signed)];
        _assumptions = dice.Literals(dice.Between(1, 4), _sample.Variables);
    }

    public bool IsSatisfiable { get; private set; }

    public Claim[] Run()
    {
        using var proof = new MemoryStream();
        var writer = new DratWriter(proof, binary: true);
        var formula = _sample.ToFormula();
        var simplified = Preprocessor.Run(
            formula, _options with { Budget = _options.Budget ?? StepLimit }, new RunContext { Proof = writer });
        Require(simplified.Statistics!.Passes.Sum(pass => pass.Steps) < StepLimit, "Preprocessing does not end.");

        var session = simplified.OpenSession(new SolverSettings { Proof = writer, Workers = 1 + (_seed % 3) });
        IsSatisfiable = Ask(session, []);
        if (!IsSatisfiable)
        {
            writer.Flush();
            proof.Position = 0;
            using var lrat = new MemoryStream();
            ProofChecker.Check(formula.Document, proof, lrat: new LratWriter(lrat, binary: false));
            NaiveLratChecker.Check(_sample.Clauses, Encoding.ASCII.GetString(lrat.ToArray()));
        }

        CheckCounts(simplified);
        CheckForced(simplified);

        // The simplified formula must answer for the frozen variables without any restoring.
        var assumable = simplified.Status == SolveStatus.Unsatisfiable ? [] : _frozenLiterals;
        var solverLiterals = assumable.Select(literal =>
            Math.Sign(literal) * Enumerable.Range(1, simplified.Formula.VariableCount)
                .First(number => simplified.Reduction.ToOriginal(number) == Math.Abs(literal)));
        var frozenAnswer = Ask(session, _frozenLiterals);
        var growing = SolverScript.Run(new Dice(~_seed), _sample);
        return
        [
            new(_seed, _sample, IsSatisfiable),
            new(_seed, _sample.Assuming(_frozenLiterals), frozenAnswer),
            new(_seed, Sample.Of(simplified.Formula).Assuming(solverLiterals), frozenAnswer),
            new(_seed, _sample.Assuming(_assumptions), Ask(session, _assumptions)),
            .. growing.Select(answer => new Claim(_seed, answer.Formula, answer.IsSatisfiable)),
        ];
    }

    public override string ToString() => $"{RandomOptions.Show(_options)}\n{_sample}";

    private static void Require(bool condition, string fault)
    {
        if (!condition)
            throw new InvalidOperationException(fault);
    }

    /// <summary>Brute force judges the small formulas. For the others, counts that took different ways must agree.</summary>
    private void CheckCounts(SimplifiedFormula simplified)
    {
        if (_sample.Variables > MostCounted)
            return;
        var session = simplified.OpenSession();
        var count = session.Count([]);
        var assumed = session.Count(RandomOptions.Items(_assumptions));
        Require(count.IsZero != IsSatisfiable, "The count contradicts the solver.");

        var keeping = RandomOptions.HeedingTheFile(_options) with { Preserve = Preserve.Count, Techniques = [] };
        var kept = Preprocessor.Run(_sample.ToFormula(), keeping).Formula;
        Require(CountOf(kept, []) == count, "Preprocessing changes the count.");
        Require(CountOf(_sample.ToFormula(), _assumptions) == assumed, "The graph gives another count than the search.");
        if (_sample.Variables <= MostTried)
            Require(count == _sample.Models().Count && assumed == _sample.Assuming(_assumptions).Models().Count, "The count is wrong.");

        static BigInteger? CountOf(Formula formula, int[] assumptions) =>
            CompiledCount.Of(formula.Document, Givens.Of(assumptions), [], new CountLimits { CacheBytes = 4000 }, CancellationToken.None).Models;
    }

    /// <summary>Along choices that are made and then taken back, against one question for each variable.</summary>
    private void CheckForced(SimplifiedFormula simplified)
    {
        if (!IsSatisfiable || _seed % 4 != 0)
            return;
        var clicked = simplified.OpenSession();
        var asked = simplified.OpenSession();
        var features = new FeatureList(simplified.Reduction).Variables;
        foreach (var choices in new[] { _assumptions[..1], _assumptions, _assumptions[1..], [] })
        {
            // A long search in between removes variables and clauses under the kept models.
            Ask(clicked, _frozenLiterals);
            var forced = clicked.Forced(RandomOptions.Items(choices));
            Require(forced is not null == Ask(asked, choices), "Forced contradicts the solver.");
            foreach (var feature in forced is null ? [] : features)
            {
                bool? expected = !Ask(asked, [.. choices, feature]) ? false : !Ask(asked, [.. choices, -feature]) ? true : null;
                var isForced = forced!.TryGetValue(simplified.Reduction.Words.Describe(feature), out var value);
                Require((isForced ? value : null) == expected, "A forced feature is wrong.");
            }
        }
    }

    private bool Ask(Session session, int[] assumptions)
    {
        var result = session.Solve(assumptions);
        Require(
            result.Status == SolveStatus.Unsatisfiable || _sample.Assuming(assumptions).IsSatisfiedBy(result.Model), "The model is wrong.");
        return result.Status == SolveStatus.Satisfiable;
    }
}

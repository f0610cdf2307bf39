using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>
/// Finds an optimum by core-guided search. That fills its solver with clauses for one question only, so it has a fresh
/// one, on which no earlier question has left a trace. Once there is a model, a cancellation ends the search with the
/// best so far.
/// </summary>
internal sealed class SearchedOptimum
{
    private const long TieBreakingSteps = 2_000_000;

    private readonly OptimumQuestion _question;
    private readonly QueryEngine _engine;
    private readonly CancellationToken _cancellation;
    private readonly BigInteger[] _bounds;
    private bool[] _best = [];

    private SearchedOptimum(OptimumQuestion question, QueryEngine engine, CancellationToken cancellation)
    {
        _question = question;
        _engine = engine;
        _cancellation = cancellation;
        _bounds = Array.ConvertAll(question.Sums, sum => sum.Floor);
        _engine.Freeze([.. question.Sums.SelectMany(sum => sum.Literals)]);
        _engine.Require(question.Unfoldable, cancellation);
    }

    private IncrementalSolver Solver => _engine.Embedded!;

    /// <param name="question">What is sought.</param>
    /// <param name="engine">Gives a new one each time.</param>
    /// <param name="cancellation">Before the first model, it ends the search with an exception.</param>
    public static Optimum Of(OptimumQuestion question, Func<QueryEngine> engine, CancellationToken cancellation)
    {
        if (!question.Givens.HasLimits || question.WantsAnyModel)
            return new SearchedOptimum(question, engine(), cancellation).Find(start: null);

        // A limit's clauses make it hard to show that nothing keeps it, and cores on its sum do that far sooner.
        var start = Of(OptimumQuestion.ForAnyModel(question.Givens), engine, cancellation);
        if (start.Model is null)
            return start;
        try
        {
            return new SearchedOptimum(question, engine(), cancellation).Find(start.Model);
        }
        catch (OperationCanceledException)
        {
            return new Optimum(start.Model, Array.ConvertAll(question.Sums, sum => sum.Floor), ProvedSums: 0);
        }
    }

    private Optimum Find(Model? start)
    {
        var limited = _question.Givens.Limits.SelectMany(limit => limit.Sum.Literals);
        int[] known = start is null ? [] : [.. limited.Select(literal => start[literal] ? literal : -literal)];
        Solver.MaxSteps = _question.WantsAnyModel ? _question.MaxSteps : long.MaxValue;
        var status = _engine.Solve(known, _cancellation);
        if (status != SolveStatus.Satisfiable)
            return status == SolveStatus.Unknown ? Optimum.Undecided : Optimum.None;

        _best = Solver.Model.ToArray();
        var lastStep = Saturating.Add(Solver.Steps, _question.MaxSteps);
        var proved = 0;
        while (proved < _bounds.Length && TryMinimise(proved, lastStep))
            proved++;

        var model = _engine.ModelOf(_best, _question.Givens.Literals);
        if (_question.Givens.HoldIn(literal => model[literal]))
            return new Optimum(model, _bounds, proved);
        if (_question.Ceilings.Limits.Any(limit => _bounds[0] > limit.Most))
            return Optimum.None;
        _cancellation.ThrowIfCancellationRequested();
        return Optimum.Undecided;
    }

    private bool TryMinimise(int index, long lastStep)
    {
        var sum = _question.Sums[index];
        var costs = Cost.Of(sum, _engine.Variables);
        var ceiling = index == 0 ? _question.Ceilings.Limits.Min(limit => (BigInteger?)limit.Most) : null;
        var most = (Int128)BigInteger.Clamp(ceiling ?? sum.Spread, sum.Floor - 1, sum.Spread);
        var search = new CoreGuidedSearch(Solver, costs, _cancellation)
        {
            Progress = (least, bound) => _question.Progress?.Invoke(index, least, bound),
            Ceiling = most,
            IsAnyEnough = _question.WantsAnyModel,
        };
        var isTieBreaker = index >= _bounds.Length - _question.TieBreakers;
        var steps = Math.Clamp(lastStep - Solver.Steps, 0, isTieBreaker ? TieBreakingSteps : long.MaxValue);
        try
        {
            search.Minimise(steps, _best);
        }
        catch (OperationCanceledException)
        {
            // What was found stays.
        }

        _best = search.Best!;
        _bounds[index] = BigInteger.Max(_bounds[index], search.LowerBound);
        var isProved = search.LowerBound == search.BestCost;
        if (isProved && index + 1 < _bounds.Length)
            search.KeepCheapest();
        return isProved;
    }
}

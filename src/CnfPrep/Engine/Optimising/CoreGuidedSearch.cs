using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Finds a cheapest model by OLL (Andres, Kaufmann, Matheis and Schaub, 2012; Morgado, Dodaro and Marques-Silva, 2014).
/// It asks for a model that pays none of the costs. Each core raises the lower bound and rewrites the objective, so a
/// model that pays none of the rewritten costs is a cheapest one. Heavy costs come first, in strata, and each model on
/// the way is an upper bound.
/// </summary>
internal sealed class CoreGuidedSearch
{
    private readonly IncrementalSolver _solver;
    private readonly Cost[] _costs;
    private readonly Objective _objective;
    private readonly CoreFinder _cores;
    private readonly CancellationToken _cancellation;

    /// <param name="solver">It gets clauses that keep only the cheapest models, so it serves no other question.</param>
    /// <param name="costs">Their weights may be negative, and in magnitude add up to less than 2^126.</param>
    /// <param name="cancellation">Ends the search with an exception. What was found stays.</param>
    public CoreGuidedSearch(IncrementalSolver solver, Cost[] costs, CancellationToken cancellation)
    {
        _solver = solver;
        _costs = costs;
        _cancellation = cancellation;
        _objective = new Objective(solver);
        _cores = new CoreFinder(solver, cancellation);
        foreach (var (literal, weight) in costs)
        {
            solver.Freeze(literal.Variable);
            _objective.Add(literal, weight);
        }
    }

    /// <summary>Whether each literal is true in the cheapest model so far; or null.</summary>
    public bool[]? Best { get; private set; }

    public Int128 BestCost { get; private set; }

    public Int128 LowerBound => Best is null ? _objective.LowerBound : Int128.Min(BestCost, _objective.LowerBound);

    /// <summary>Is told the best cost and the lower bound whenever one has moved.</summary>
    public Action<Int128, Int128>? Progress { get; init; }

    /// <summary>The search ends as soon as no model can cost this much or less.</summary>
    public Int128 Ceiling { get; init; } = Int128.MaxValue;

    /// <summary>Whether it also ends with the first model that does.</summary>
    public bool IsAnyEnough { get; init; }

    private bool IsDecided =>
        _objective.LowerBound >= BestCost || _objective.LowerBound > Ceiling || (IsAnyEnough && BestCost <= Ceiling);

    /// <summary>Satisfiable once the search has a model and has ended, and unknown if the steps run out.</summary>
    /// <param name="maxSteps">Of the solver.</param>
    /// <param name="known">Whether each literal is true in a model that is known already; or null.</param>
    public SolveStatus Minimise(long maxSteps, bool[]? known = null)
    {
        if (known is not null)
            NoteModel(known);
        _cores.LastStep = Saturating.Add(_solver.Steps, maxSteps);
        foreach (var literal in _solver.Admit([.. _objective.Literals]))
            _solver.Search.Prefer(~literal);
        _cores.Begin([]);
        var status = _cores.Solve();
        if (status != SolveStatus.Satisfiable)
            return status;
        NoteModel(_solver.Model);
        if (IsDecided)
            return status;
        ExclusiveCosts.Apply(_objective, _solver, _cancellation);

        for (var stratum = Int128.MaxValue; !IsDecided;)
        {
            if (_objective.HasWaitingCores)
                _objective.RelaxWaitingCores(_cores.IsForced);
            else
                stratum = NextStratum(stratum);
            _objective.Harden(BestCost);
            if (!TryFindCores(stratum))
                return SolveStatus.Unknown;
        }

        return SolveStatus.Satisfiable;
    }

    /// <summary>After the minimum is proved: leaves the solver with just the cheapest models.</summary>
    public void KeepCheapest()
    {
        _objective.RelaxWaitingCores(_ => false);
        _objective.Harden(BestCost);
    }

    private Int128 NextStratum(Int128 stratum)
    {
        var heaviest = _objective.Literals.Select(literal => _objective[literal]).Where(weight => weight < stratum);
        return Int128.Max(1, heaviest.DefaultIfEmpty().Max() / 2);
    }

    /// <summary>Takes cores until the literals of a stratum can all be false. False if the steps run out.</summary>
    private bool TryFindCores(Int128 stratum)
    {
        _cores.Begin(_objective.Literals.Where(literal => _objective[literal] >= stratum));
        while (!IsDecided)
        {
            var status = _cores.Solve();
            if (status == SolveStatus.Satisfiable)
                NoteModel(_solver.Model);
            if (status != SolveStatus.Unsatisfiable)
                return status == SolveStatus.Satisfiable;
            _objective.TakeCore(_cores.Core);
            _cores.Keep(literal => _objective[literal] >= stratum);
            Progress?.Invoke(BestCost, LowerBound);
        }

        return true;
    }

    private void NoteModel(ReadOnlySpan<bool> model)
    {
        var cost = Cost.TotalOf(_costs, model);
        if (Best is not null && cost >= BestCost)
            return;
        Best = model.ToArray();
        BestCost = cost;
        Progress?.Invoke(BestCost, LowerBound);
    }
}

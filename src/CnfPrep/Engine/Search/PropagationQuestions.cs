using System.Diagnostics;
using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>What propagation alone, with no search, can say of a solver's clauses.</summary>
internal sealed class PropagationQuestions(CdclSearch solver, Propagator propagator)
{
    /// <summary>
    /// Those of the wanted literals that must be decided for propagation to give them all. A model must have them all.
    /// </summary>
    public List<Literal> DecisionsFor(ReadOnlySpan<Literal> assumptions, ReadOnlySpan<Literal> wanted)
    {
        solver.Branching.Backtrack(0);
        foreach (var assumption in assumptions)
            TryDecide(assumption);
        var decisions = new List<Literal>();
        foreach (var literal in wanted)
        {
            if (TryDecide(literal))
                decisions.Add(literal);
        }

        return decisions;

        bool TryDecide(Literal literal)
        {
            solver.Activate(literal);
            if (propagator.IsAssigned(literal))
                return false;
            propagator.Decide(literal);
            PropagateWithinModel();
            return true;
        }
    }

    /// <summary>
    /// Whether propagation refutes some literals beside assumptions that have a model. They are set at once, so that
    /// their consequences meet halfway, where deciding them in turn would follow the first to the end.
    /// </summary>
    public bool RefutesAtOnce(ReadOnlySpan<Literal> assumptions, int unchanged, ReadOnlySpan<Literal> literals)
    {
        solver.Branching.Backtrack(unchanged);
        PropagateWithinModel();
        foreach (var assumption in assumptions[propagator.Level..])
        {
            solver.Activate(assumption);
            propagator.OpenLevel();
            propagator.TryAssume(assumption);
            PropagateWithinModel();
        }

        propagator.OpenLevel();
        var isConsistent = true;
        foreach (var literal in literals)
        {
            solver.Activate(literal);
            isConsistent &= propagator.TryAssume(literal);
        }

        isConsistent = isConsistent && propagator.Propagate(default(EveryClause));
        solver.Branching.Backtrack(assumptions.Length);
        return !isConsistent;
    }

    /// <summary>
    /// What some literals imply, until the next question; or nothing if they fail or have their values already.
    /// </summary>
    public ReadOnlySpan<Literal> ConsequencesOf(scoped ReadOnlySpan<Literal> literals, out bool isPossible)
    {
        solver.Branching.Backtrack(0);
        isPossible = propagator.Propagate(default(EveryClause));
        if (!isPossible)
            solver.Clauses.Refute();
        propagator.OpenLevel();
        foreach (var literal in literals)
        {
            solver.Activate(literal);
            isPossible &= propagator.TryAssume(literal);
        }

        isPossible = isPossible && propagator.Propagate(default(EveryClause));
        if (!isPossible)
            solver.Branching.Backtrack(0);
        return propagator.Trail[propagator.EndOfLevel(0)..];
    }

    private void PropagateWithinModel()
    {
        if (!propagator.Propagate(default(EveryClause)))
            throw new UnreachableException("A model's literals conflict.");
    }
}

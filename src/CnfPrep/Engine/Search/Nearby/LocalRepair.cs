using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// Decides only what a change to a known model makes necessary. A variable that the search leaves open keeps its value
/// from the model, so only a clause with a literal that has been flipped to false can fail. The work follows the
/// change, not the size of the formula.
/// </summary>
/// <param name="longClauses">Those of three literals or more. Propagation has seen to the others.</param>
/// <param name="model">Whether each literal is true.</param>
internal sealed class LocalRepair(FixedClauses longClauses, bool[] model) : IDecisionGuide
{
    private int _firstLevel;
    private int _expectedLevel;
    private int _position;
    private int _nextClause;

    /// <summary>The clauses looked at so far.</summary>
    public long Steps { get; private set; }

    /// <summary>Starts a search whose first so many assumptions the model satisfies.</summary>
    public void Begin(int satisfiedAssumptions)
    {
        _firstLevel = satisfiedAssumptions;
        _expectedLevel = -1;
    }

    public Literal Next(Propagator propagator, Branching branching)
    {
        // After a conflict, a clause that was found satisfied may no longer be.
        if (propagator.Level != _expectedLevel)
        {
            _position = propagator.EndOfLevel(_firstLevel);
            _nextClause = 0;
        }

        _expectedLevel = propagator.Level + 1;
        for (var trail = propagator.Trail; _position < trail.Length; _position++, _nextClause = 0)
        {
            var literal = trail[_position];
            var endangered = model[literal.Code] ? [] : longClauses.Holding(~literal);
            while (_nextClause < endangered.Length)
            {
                Steps++;
                if (RepairOf(longClauses[endangered[_nextClause++]], propagator) is { IsNone: false } decision)
                    return decision;
            }
        }

        return Literal.None;
    }

    private Literal RepairOf(ReadOnlySpan<Literal> clause, Propagator propagator)
    {
        var repair = Literal.None;
        foreach (var literal in clause)
        {
            if (propagator.IsFalse(literal))
                continue;
            if (model[literal.Code] || propagator.IsTrue(literal))
                return Literal.None;
            if (repair.IsNone || (literal.IsNegative && !repair.IsNegative))
                repair = literal;
        }

        return repair;
    }
}

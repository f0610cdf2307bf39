using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Decides only what the assigned gates need. Once the value of each follows from its inputs, any values of the
/// remaining inputs complete a model, so a question touches a fraction of a large cone.
/// </summary>
internal sealed class Justification(Budget budget) : IDecisionGuide
{
    // For each literal, the rest of each clause of its gate that holds it, ended by None.
    private readonly FlatList<Literal> _causes = new();
    private readonly FlatList<(int Start, int End)> _places = new();

    // For each level, how much of the trail was justified when it ended.
    private readonly FlatList<int> _justifiedAtLevel = new();
    private int _justified;

    public void Clear()
    {
        _causes.Clear();
        _places.Clear();
    }

    public void Begin(Literal forced)
    {
        _places.GrowTo(2 * (forced.Variable + 1));
        _places[forced.Code] = (_causes.Count, _causes.Count);
    }

    public void AddCause(Literal forced, ReadOnlySpan<Literal> restOfClause)
    {
        _causes.AddRange(restOfClause);
        _causes.Add(Literal.None);
        _places[forced.Code].End = _causes.Count;
    }

    public void Restart()
    {
        _justifiedAtLevel.Clear();
        _justified = 0;
    }

    public Literal Next(Propagator propagator, Branching branching)
    {
        if (propagator.Level < _justifiedAtLevel.Count)
        {
            _justified = _justifiedAtLevel[propagator.Level];
            _justifiedAtLevel.Truncate(propagator.Level);
        }

        // What holds without an assumption holds for every input.
        var trail = propagator.Trail;
        var start = _justified = Math.Max(_justified, propagator.EndOfLevel(0));
        var decision = Literal.None;
        while (_justified < trail.Length && (decision = StepTowards(trail[_justified], propagator, branching)).IsNone)
            _justified++;
        budget.Spend(1 + _justified - start);
        _justifiedAtLevel.GrowTo(propagator.Level);
        _justifiedAtLevel.Add(_justified);
        return decision;
    }

    /// <summary>None if a clause forces the literal already, or if it has no gate.</summary>
    private Literal StepTowards(Literal forced, Propagator propagator, Branching branching)
    {
        if (forced.Code >= _places.Count)
            return Literal.None;
        var best = Literal.None;
        var bestRank = long.MinValue;
        var open = Literal.None;
        var isPossible = true;
        foreach (var literal in CausesOf(forced))
        {
            if (!literal.IsNone)
            {
                isPossible &= !propagator.IsTrue(literal);
                open = propagator.IsAssigned(literal) ? open : ~literal;
                continue;
            }

            if (isPossible && open.IsNone)
                return Literal.None;
            var rank = isPossible ? branching.RankOf(open) : long.MinValue;
            if (rank > bestRank)
            {
                best = open;
                bestRank = rank;
            }

            open = Literal.None;
            isPossible = true;
        }

        return best.IsNone ? AnyOpenInput(~forced, propagator) : best;
    }

    // No clause can force the literal any more, so the other inputs lead to a conflict.
    private Literal AnyOpenInput(Literal opposite, Propagator propagator)
    {
        foreach (var literal in CausesOf(opposite))
        {
            if (!literal.IsNone && !propagator.IsAssigned(literal))
                return ~literal;
        }

        return Literal.None;
    }

    private Span<Literal> CausesOf(Literal forced) =>
        _causes.Slice(_places[forced.Code].Start, _places[forced.Code].End - _places[forced.Code].Start);
}

using CnfPrep.Clauses;
using CnfPrep.Formulas;
using CnfPrep.Reconstruction;

namespace CnfPrep.Techniques;

/// <summary>
/// The blocked and covered tests on a clause whose literals are assumed false. A pivot's partners are the clauses
/// with its negation that nothing else satisfies. With none, the clause is blocked. Literals common to all of them
/// may join the clause: if the longer clause is true only through one of those, the pivot can be set true safely.
/// </summary>
internal sealed class Covering(WorkingFormula formula, Lookahead lookahead, bool addsCoveredLiterals)
{
    private readonly Propagator _propagator = lookahead.Propagator;
    private readonly FlatList<Literal> _extension = new();
    private readonly FlatList<CoveredStep> _steps = new();
    private readonly FlatList<Literal> _common = new();
    private readonly FlatList<(int Pivot, ClauseRef Clause)> _obstacles = new();
    private readonly FlatList<int> _retries = new();

    /// <summary>The clause and its covered literals.</summary>
    public ReadOnlySpan<Literal> Extension => _extension.Span;

    public ReadOnlySpan<CoveredStep> Steps => _steps.Span;

    /// <summary>After a success, whether the last step's pivot blocks the extension. If not, there was a conflict.</summary>
    public bool EndedBlocked { get; private set; }

    /// <summary>After a failure, the partners that caused it. While they stay, another try would fail too.</summary>
    public ReadOnlySpan<(int Pivot, ClauseRef Clause)> Obstacles => _obstacles.Span;

    public bool IsRedundant(ReadOnlySpan<Literal> clause)
    {
        _extension.Clear();
        _extension.AddRange(clause);
        _steps.Clear();
        _obstacles.Clear();
        _retries.Clear();

        var untried = 0;
        do
        {
            var stepsBefore = _steps.Count;
            foreach (var position in _retries)
            {
                if (TryPivot(position))
                    return true;
            }

            for (; untried < _extension.Count && !formula.ShouldStop; untried++)
            {
                if (!formula.IsFrozen(_extension[untried]) && TryPivot(untried))
                    return true;
            }

            if (_steps.Count == stepsBefore)
                return false;
        }
        while (FindRetries() && !formula.ShouldStop);
        return false;
    }

    private bool TryPivot(int position)
    {
        EndedBlocked = !IntersectPartners(position);
        if (!EndedBlocked && _common.Count == 0)
            return false;

        _steps.Add(new CoveredStep(position, _extension.Count));
        if (EndedBlocked)
            return true;
        foreach (var literal in _common)
        {
            _extension.Add(literal);
            _propagator.Assign(~literal, Watch.None);
        }

        return !lookahead.Propagate();
    }

    // Returns false if the pivot has no partner. Those that narrow the intersection move to the front of the list.
    private bool IntersectPartners(int position)
    {
        var negated = ~_extension[position];
        var partners = formula.Occurrences.WithRemoved(negated);
        var (found, next) = (0, 0);
        _common.Clear();
        while (next < partners.Length && (found == 0 || _common.Count > 0))
        {
            var partner = partners[next++];
            if (IsSatisfied(partner, negated) || !formula.Clauses.IsLive(partner.Clause) || !Narrow(partner, isFirst: found == 0))
                continue;
            _obstacles.Add((position, partner.Clause));
            (partners[found], partners[next - 1]) = (partner, partners[found]);
            found++;
        }

        formula.Budget.Spend(1 + next);
        return found > 0;
    }

    private bool Narrow(Occurrence partner, bool isFirst)
    {
        if (isFirst && !addsCoveredLiterals)
            return true;

        var other = partner.Other;
        var literals = partner.IsBinary ? new ReadOnlySpan<Literal>(in other) : formula[partner.Clause];
        if (isFirst)
        {
            foreach (var literal in literals)
            {
                if (!_propagator.IsAssigned(literal))
                    _common.Add(literal);
            }

            return true;
        }

        var (kept, before) = (0, _common.Count);
        foreach (var literal in _common)
        {
            if (SortedLiterals.Contains(literals, literal))
                _common[kept++] = literal;
        }

        _common.Truncate(kept);
        return kept < before;
    }

    private bool IsSatisfied(Occurrence partner, Literal besides) =>
        partner.IsBinary ? _propagator.IsTrue(partner.Other) : IsSatisfied(partner.Clause, besides);

    private bool IsSatisfied(ClauseRef partner, Literal besides)
    {
        var literals = formula[partner];
        formula.Budget.Spend(literals.Length >> 3);
        foreach (var literal in literals)
        {
            if (_propagator.IsTrue(literal) & (literal != besides))
                return true;
        }

        return false;
    }

    // Every pivot is due again after an addition, but only one that lost an obstacle can give something new.
    private bool FindRetries()
    {
        _retries.Clear();
        formula.Budget.Spend(_obstacles.Count);
        var kept = 0;
        foreach (var obstacle in _obstacles)
        {
            if (_retries.Count > 0 && _retries[_retries.Count - 1] == obstacle.Pivot)
                continue;
            _obstacles[kept++] = obstacle;
            if (!IsSatisfied(obstacle.Clause, ~_extension[obstacle.Pivot]))
                continue;
            _retries.Add(obstacle.Pivot);
            while (kept > 0 && _obstacles[kept - 1].Pivot == obstacle.Pivot)
                kept--;
        }

        _obstacles.Truncate(kept);
        return _retries.Count > 0;
    }
}

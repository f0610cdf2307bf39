using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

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
    private readonly PartnerIntersection _intersection = new(formula, lookahead.Propagator);
    private readonly FlatList<Obstacle> _obstacles = new();
    private readonly FlatList<int> _retries = new();

    // The obstacles found before the last addition.
    private int _outdatedObstacles;

    /// <summary>The clause and its covered literals.</summary>
    public ReadOnlySpan<Literal> Extension => _extension.Span;

    public ReadOnlySpan<CoveredStep> Steps => _steps.Span;

    /// <summary>
    /// After a success, whether the last step's pivot blocks the extension. If not, there was a conflict.
    /// </summary>
    public bool EndedBlocked { get; private set; }

    /// <summary>After a failure, the partners that caused it. While they stay, another try would fail too.</summary>
    public ReadOnlySpan<Obstacle> Obstacles => _obstacles.Span;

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
        EndedBlocked = !_intersection.Find(
            _extension[position], position, _obstacles, stopsAtFirst: !addsCoveredLiterals);
        if (!EndedBlocked && _intersection.Common.IsEmpty)
            return false;

        _steps.Add(new CoveredStep(position, _extension.Count));
        if (EndedBlocked)
            return true;
        foreach (var literal in _intersection.Common)
        {
            _extension.Add(literal);
            _propagator.Assign(~literal, Watch.None);
        }

        _outdatedObstacles = _obstacles.Count;
        return !lookahead.Propagate();
    }

    // Every pivot is due again after an addition, but only one that lost an obstacle can give something new.
    private bool FindRetries()
    {
        _retries.Clear();
        formula.Budget.Spend(_outdatedObstacles);
        var kept = 0;
        foreach (var obstacle in _obstacles.Slice(0, _outdatedObstacles))
        {
            if (_retries.Count > 0 && _retries[_retries.Count - 1] == obstacle.Pivot)
                continue;
            _obstacles[kept++] = obstacle;
            if (!_intersection.IsSatisfied(obstacle.Partner, ~_extension[obstacle.Pivot]))
                continue;
            _retries.Add(obstacle.Pivot);
            while (kept > 0 && _obstacles[kept - 1].Pivot == obstacle.Pivot)
                kept--;
        }

        if (_retries.Count == 0)
            return false;
        _obstacles.Span[_outdatedObstacles..].CopyTo(_obstacles.Span[kept..]);
        _obstacles.Truncate(_obstacles.Count - (_outdatedObstacles - kept));
        return true;
    }
}

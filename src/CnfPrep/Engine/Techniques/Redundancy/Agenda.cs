using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// The clauses to test, in rounds. One that failed returns when a clause that it was waiting on is removed.
/// </summary>
internal sealed class Agenda
{
    private const int MaxListedObstacles = 48;

    private readonly WorkingFormula _formula;
    private readonly ClauseRef _end;
    private readonly BitSet _isDue;
    private readonly FlatList<ClauseRef> _round;
    private readonly FlatList<ClauseRef> _due;

    // Linked lists of waiting clauses, one for each obstacle. Node 0 ends a list.
    private readonly FlatList<(ClauseRef Clause, int Next)> _nodes;
    private FlatList<int>? _firstNodes;

    // Clauses with too many obstacles to list wait on all such obstacles together, and return when nothing else is due.
    private readonly FlatList<ClauseRef> _broadWaiters = new();
    private readonly BitSet _isBroadObstacle;
    private bool _lostBroadObstacle;

    public Agenda(WorkingFormula formula)
    {
        _formula = formula;
        _end = formula.Clauses.End;
        _isDue = new BitSet(formula.Clauses.KeyLimit);
        _isBroadObstacle = new BitSet(formula.Clauses.KeyLimit);
        _nodes = formula.Scratch.NewList<(ClauseRef, int)>(4L * formula.Clauses.ClauseCount);
        _round = formula.Scratch.NewList<ClauseRef>(formula.Clauses.ClauseCount);
        _due = formula.Scratch.NewList<ClauseRef>(formula.Clauses.ClauseCount);
        _nodes.Add(default);
        formula.Changes.ClearRecent();
        foreach (var clause in formula.Clauses)
            Add(clause);
    }

    /// <summary>The next round, which is empty when the work is over. Its clauses may go before their turn.</summary>
    public ReadOnlySpan<ClauseRef> NextRound()
    {
        if (_due.Count == 0 && _lostBroadObstacle)
        {
            foreach (var clause in _broadWaiters)
                Add(clause);
            _broadWaiters.Clear();
            _isBroadObstacle.Clear();
            _lostBroadObstacle = false;
        }

        _round.Clear();
        if (!_formula.ShouldStop)
            _round.AddRange(_due.Span);
        _due.Clear();
        return _round.Span;
    }

    /// <summary>From now on the clause can become due again.</summary>
    public void Begin(ClauseRef clause) => _isDue.Remove(clause.Key);

    public void Wait(ClauseRef clause, ReadOnlySpan<Obstacle> obstacles)
    {
        if (obstacles.Length > MaxListedObstacles)
        {
            _broadWaiters.Add(clause);
            foreach (var obstacle in obstacles)
                _isBroadObstacle.Add(obstacle.Partner.Clause.Key);
            return;
        }

        _firstNodes ??= _formula.Scratch.NewTable<int>(_end.Key + 1);
        foreach (var obstacle in obstacles)
        {
            ref var first = ref _firstNodes[obstacle.Partner.Clause.Key];
            _nodes.Add((clause, first));
            first = _nodes.Count - 1;
        }
    }

    public void WakeWaitersOn(ClauseRef removed)
    {
        _lostBroadObstacle |= _isBroadObstacle[removed.Key];
        for (var node = _firstNodes?[removed.Key] ?? 0; node != 0; node = _nodes[node].Next)
            Add(_nodes[node].Clause);
    }

    /// <summary>For tests that name no obstacle: wakes every clause that has lost a resolution partner.</summary>
    public void WakePartnersOfRemoved()
    {
        while (_formula.Changes.TryTakeRecent(out var literal))
        {
            var partners = _formula.Occurrences[~literal];
            _formula.Budget.Spend(partners.Length >> 2);
            foreach (var partner in partners)
                Add(partner.Clause);
        }
    }

    private void Add(ClauseRef clause)
    {
        if (clause.Offset < _end.Offset && !_isDue[clause.Key] && _formula.Clauses.IsLive(clause))
        {
            _isDue.Add(clause.Key);
            _due.Add(clause);
        }
    }
}

using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// Brings each of many clauses into the state that its test starts from: its literals false, and everything
/// propagated through all clauses but itself. Clauses are ordered by their commonest literals and halved again and
/// again. While one half is tested the other takes part, so what the clauses of a half share is propagated once.
/// </summary>
/// <param name="formula">The working formula.</param>
/// <param name="lookahead">Holds the state.</param>
/// <param name="test">
/// Called with each clause, and with whether the state is a conflict, which means that the clause is implied.
/// </param>
internal sealed class LeaveOneOut(WorkingFormula formula, Lookahead lookahead, Action<ClauseRef, bool> test)
{
    private readonly Propagator _propagator = lookahead.Propagator;
    private readonly SharingOrder _order = new(formula);

    public void Run(ReadOnlySpan<ClauseRef> candidates)
    {
        _order.Arrange(candidates);
        for (var start = 0; start < _order.Count && !formula.ShouldStop;)
        {
            // Without units, clauses with different first literals have nothing to share.
            var end = lookahead.HasUnits ? _order.Count : start + 1;
            while (end < _order.Count && _order.First(end) == _order.First(start))
                end++;

            Suspend(start, end);
            _propagator.OpenLevel();
            Visit(start, end, lookahead.AssertUnits());
            _propagator.Backtrack(0);
            foreach (var clause in _order.Between(start, end))
            {
                if (formula.Clauses.IsLive(clause))
                    lookahead.Release(clause);
            }

            start = end;
        }
    }

    // The clauses from start to end are suspended, all others take part, and the caller undoes the level.
    private void Visit(int start, int end, bool consistent)
    {
        if (formula.ShouldStop)
            return;
        consistent = consistent && AssumeShared(start, end - 1);
        if (consistent && end - start > 1)
        {
            var middle = _order.Middle(start, end);
            VisitHalf(start, middle, middle, end);
            VisitHalf(middle, end, start, middle);
            return;
        }

        foreach (var clause in _order.Between(start, end))
        {
            if (formula.Clauses.IsLive(clause))
                test(clause, !consistent || !lookahead.Falsify(formula[clause], Literal.None));
        }
    }

    private bool AssumeShared(int first, int last)
    {
        if (_order.First(first) != _order.First(last))
            return true;
        if (!lookahead.Assume(~_order.First(first)))
            return false;
        return _order.Second(first) != _order.Second(last) || lookahead.Assume(~_order.Second(first));
    }

    private void VisitHalf(int start, int end, int otherStart, int otherEnd)
    {
        var level = _propagator.Level;
        _propagator.OpenLevel();
        var consistent = true;
        foreach (var clause in _order.Between(otherStart, otherEnd))
            consistent = consistent && (!formula.Clauses.IsLive(clause) || lookahead.Resume(clause));
        Visit(start, end, consistent && lookahead.Propagate());
        _propagator.Backtrack(level);
        Suspend(otherStart, otherEnd);
    }

    private void Suspend(int start, int end)
    {
        foreach (var clause in _order.Between(start, end))
            lookahead.Suspend(clause);
    }
}

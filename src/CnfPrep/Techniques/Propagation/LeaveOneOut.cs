using CnfPrep.Clauses;
using CnfPrep.Formulas;

namespace CnfPrep.Techniques;

/// <summary>
/// Brings each of many clauses into the state that its test starts from: its literals false, and everything
/// propagated through all clauses but itself. Clauses are ordered by their commonest literals and halved again and
/// again. While one half is tested the other takes part, so what the clauses of a half share is propagated once.
/// </summary>
/// <param name="formula">The working formula.</param>
/// <param name="lookahead">Holds the state.</param>
/// <param name="test">Called with each clause, and with whether the state is a conflict, which means that the clause is implied.</param>
internal sealed class LeaveOneOut(WorkingFormula formula, Lookahead lookahead, Action<ClauseRef, bool> test)
{
    private readonly Propagator _propagator = lookahead.Propagator;

    // The commonest literal in the high half, the next in the low half.
    private readonly FlatList<long> _keys = new();
    private readonly FlatList<ClauseRef> _clauses = new();
    private readonly FlatList<int> _groupEnds = new();

    public void Run(ReadOnlySpan<ClauseRef> candidates)
    {
        Order(candidates);
        for (var start = 0; start < _clauses.Count && !formula.ShouldStop;)
        {
            // Without units, clauses with different first literals have nothing to share.
            var end = lookahead.HasUnits ? _clauses.Count : start + 1;
            while (end < _clauses.Count && First(end) == First(start))
                end++;

            Suspend(start, end);
            _propagator.OpenLevel();
            Visit(start, end, lookahead.AssertUnits());
            _propagator.Backtrack(0);
            foreach (var clause in _clauses.Slice(start, end - start))
            {
                if (formula.Clauses.IsLive(clause))
                    lookahead.Release(clause);
            }

            start = end;
        }
    }

    private Literal First(int index) => new((int)(_keys[index] >> 32));

    private void Order(ReadOnlySpan<ClauseRef> candidates)
    {
        formula.Budget.Spend(2L * candidates.Length);
        _keys.Clear();
        _clauses.Clear();
        if (candidates.Length < formula.VariableCount / 8)
        {
            _clauses.AddRange(candidates);
            foreach (var clause in candidates)
                _keys.Add(KeyOf(clause));
            _keys.Span.Sort(_clauses.Span);
            return;
        }

        // Many clauses are first dealt out by first literal, which is faster than comparing them.
        _groupEnds.Clear();
        _groupEnds.GrowTo(formula.LiteralLimit + 1);
        foreach (var clause in candidates)
            _groupEnds[(int)(KeyOf(clause) >> 32) + 1]++;
        for (var code = 1; code < _groupEnds.Count; code++)
            _groupEnds[code] += _groupEnds[code - 1];
        _keys.Append(candidates.Length);
        _clauses.Append(candidates.Length);
        foreach (var clause in candidates)
        {
            var key = KeyOf(clause);
            var index = _groupEnds[(int)(key >> 32)]++;
            (_keys[index], _clauses[index]) = (key, clause);
        }

        var start = 0;
        foreach (var end in _groupEnds)
        {
            if (end - start > 1)
                _keys.Slice(start, end - start).Sort(_clauses.Slice(start, end - start));
            start = end;
        }
    }

    private long KeyOf(ClauseRef clause)
    {
        var (first, second) = (-1L, -1L);
        foreach (var literal in formula[clause])
        {
            var rank = ((long)formula.Occurrences.Count(literal) << 32) | (uint)literal.Code;
            second = Math.Max(second, Math.Min(first, rank));
            first = Math.Max(first, rank);
        }

        return (first << 32) | (uint)(second < 0 ? first : second);
    }

    // The clauses from start to end are suspended, all others take part, and the caller undoes the level.
    private void Visit(int start, int end, bool consistent)
    {
        if (formula.ShouldStop)
            return;
        if (consistent && First(start) == First(end - 1))
            consistent = lookahead.Assume(~First(start)) && (_keys[start] != _keys[end - 1] || lookahead.Assume(~new Literal((int)_keys[start])));

        if (consistent && end - start > 1)
        {
            var middle = Middle(start, end);
            VisitHalf(start, middle, middle, end);
            VisitHalf(middle, end, start, middle);
            return;
        }

        foreach (var clause in _clauses.Slice(start, end - start))
        {
            if (formula.Clauses.IsLive(clause))
                test(clause, !consistent || !lookahead.Falsify(formula[clause], Literal.None));
        }
    }

    private void VisitHalf(int start, int end, int otherStart, int otherEnd)
    {
        var level = _propagator.Level;
        _propagator.OpenLevel();
        var consistent = true;
        foreach (var clause in _clauses.Slice(otherStart, otherEnd - otherStart))
            consistent = consistent && (!formula.Clauses.IsLive(clause) || lookahead.Resume(clause));
        Visit(start, end, consistent && lookahead.Propagate());
        _propagator.Backtrack(level);
        Suspend(otherStart, otherEnd);
    }

    // The place nearest the middle that parts no clauses with a literal to share. So the depth stays logarithmic.
    private int Middle(int start, int end)
    {
        var middle = (start + end) >>> 1;
        if (_keys[start] == _keys[end - 1])
            return middle;
        var shift = First(start) == First(end - 1) ? 0 : 32;
        for (var distance = 0; ; distance++)
        {
            if (middle - distance > start && _keys[middle - distance - 1] >> shift != _keys[middle - distance] >> shift)
                return middle - distance;
            if (middle + distance < end && _keys[middle + distance - 1] >> shift != _keys[middle + distance] >> shift)
                return middle + distance;
        }
    }

    private void Suspend(int start, int end)
    {
        foreach (var clause in _clauses.Slice(start, end - start))
            lookahead.Suspend(clause);
    }
}

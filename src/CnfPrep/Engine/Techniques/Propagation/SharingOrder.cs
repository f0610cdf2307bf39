using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Clauses sorted by their two commonest literals, so that those with a literal to share stand together.
/// </summary>
internal sealed class SharingOrder(WorkingFormula formula)
{
    // The commonest literal in the high half, the next in the low half.
    private readonly FlatList<long> _keys = formula.Scratch.NewList<long>(formula.Clauses.ClauseCount);
    private readonly FlatList<ClauseRef> _clauses = formula.Scratch.NewList<ClauseRef>(formula.Clauses.ClauseCount);
    private readonly FlatList<int> _groupEnds = formula.Scratch.NewList<int>(formula.LiteralLimit + 1);

    public int Count => _clauses.Count;

    public ReadOnlySpan<ClauseRef> Between(int start, int end) => _clauses.Slice(start, end - start);

    /// <summary>The commonest literal of the clause at a place.</summary>
    public Literal First(int index) => new((int)(_keys[index] >> 32));

    /// <summary>The next commonest; of a unit, the same again.</summary>
    public Literal Second(int index) => new((int)_keys[index]);

    /// <summary>The place nearest the middle that parts no clauses with a literal to share.</summary>
    public int Middle(int start, int end)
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

    public void Arrange(ReadOnlySpan<ClauseRef> candidates)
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
            _keys[index] = key;
            _clauses[index] = clause;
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
        var first = -1L;
        var second = -1L;
        foreach (var literal in formula[clause])
        {
            var rank = ((long)formula.Occurrences.Count(literal) << 32) | (uint)literal.Code;
            second = Math.Max(second, Math.Min(first, rank));
            first = Math.Max(first, rank);
        }

        return (first << 32) | (uint)(second < 0 ? first : second);
    }
}

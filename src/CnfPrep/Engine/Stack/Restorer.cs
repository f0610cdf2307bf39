using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Decides which removed clauses must return before new clauses or assumptions are added. A step that sets l true
/// could falsify a new clause that holds ¬l, so its record goes and its clause returns. That clause is in turn new
/// to all later records, though not to the earlier ones, which were made while it was there.
/// </summary>
internal sealed class Restorer
{
    private const int BeforeAllRecords = -1;

    private readonly RecordStack _stack;
    private readonly FlatList<int> _remaining;
    private readonly BitSet _isRestored;
    private readonly FlatList<int> _due = new();

    // For each literal, a linked list of the records that may set it true, newest first. Node 0 ends a list.
    private readonly int[] _newestFlips;
    private readonly FlatList<(int Record, int Older)> _flips;

    public Restorer(RecordStack stack, int variableCount)
    {
        _stack = stack;
        _remaining = new(stack.Count);
        _isRestored = new BitSet(stack.Count);
        _flips = new(stack.Count + 1);
        _newestFlips = new int[2 * variableCount];
        _flips.Add((BeforeAllRecords, 0));
        for (var index = 0; index < stack.Count; index++)
        {
            _remaining.Add(index);
            var record = stack[index];
            for (var i = 0; i < record.FlipCount; i++)
            {
                ref var newest = ref _newestFlips[record.Flip(i).Code];
                _flips.Add((index, newest));
                newest = _flips.Count - 1;
            }
        }
    }

    /// <summary>The records that have not been restored, oldest first.</summary>
    public ReadOnlySpan<int> Remaining => _remaining.Span;

    public bool IsRestored(int record) => _isRestored[record];

    /// <summary>Announces a literal of a new clause.</summary>
    public void Require(Literal literal) => Require(literal, BeforeAllRecords);

    public void Freeze(int variable)
    {
        Require(Literal.Positive(variable));
        Require(~Literal.Positive(variable));
    }

    /// <summary>Hands over each clause that the literals announced since the last call bring back.</summary>
    public void Restore(Action<ReadOnlySpan<Literal>> addClause)
    {
        if (_due.Count == 0)
            return;

        for (var next = 0; next < _due.Count; next++)
        {
            var clause = _stack[_due[next]].Clause;
            foreach (var literal in clause)
                Require(literal, after: _due[next]);
            addClause(clause);
        }

        _due.Clear();
        var kept = 0;
        foreach (var index in _remaining)
        {
            _remaining[kept] = index;
            kept += _isRestored[index] ? 0 : 1;
        }

        _remaining.Truncate(kept);
    }

    private void Require(Literal literal, int after)
    {
        if (literal.Code >= _newestFlips.Length)
            return;
        for (ref var node = ref _newestFlips[(~literal).Code]; _flips[node].Record > after; node = _flips[node].Older)
        {
            var record = _flips[node].Record;
            if (!_isRestored[record])
                _due.Add(record);
            _isRestored.Add(record);
        }
    }
}

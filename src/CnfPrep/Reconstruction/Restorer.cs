using CnfPrep.Formulas;

namespace CnfPrep.Reconstruction;

/// <summary>
/// Decides which removed clauses must return before new clauses or assumptions are added. A step that sets l true
/// could falsify a new clause that holds ¬l, so its record goes and its clause returns. That clause is in turn new
/// to all later records, which is why the stack is walked from oldest to newest.
/// </summary>
internal sealed class Restorer
{
    private readonly RecordStack _stack;
    private readonly FlatList<int> _remaining;
    private readonly int[] _flipCounts;
    private readonly bool[] _mustNotFlip;
    private bool _anyAffected;

    public Restorer(RecordStack stack, int variableCount)
    {
        _stack = stack;
        _remaining = new(stack.Count);
        _flipCounts = new int[2 * variableCount];
        _mustNotFlip = new bool[2 * variableCount];
        Restored = new BitSet(stack.Count);
        for (var index = 0; index < stack.Count; index++)
        {
            _remaining.Add(index);
            CountFlips(stack[index], 1);
        }
    }

    public BitSet Restored { get; }

    /// <summary>Announces a literal of a new clause.</summary>
    public void Require(Literal literal)
    {
        var opposite = (~literal).Code;
        if (opposite < _flipCounts.Length && _flipCounts[opposite] > 0)
            _anyAffected = _mustNotFlip[opposite] = true;
    }

    public void Freeze(int variable)
    {
        Require(Literal.Positive(variable));
        Require(~Literal.Positive(variable));
    }

    /// <summary>Hands over each clause that the literals announced since the last call bring back.</summary>
    public void Restore(Action<ReadOnlySpan<Literal>> addClause)
    {
        if (!_anyAffected)
            return;

        var kept = 0;
        foreach (var index in _remaining)
        {
            var record = _stack[index];
            if (!IsAffected(record))
            {
                _remaining[kept++] = index;
                continue;
            }

            Restored.Add(index);
            CountFlips(record, -1);
            foreach (var literal in record.Clause)
                Require(literal);
            addClause(record.Clause);
        }

        _remaining.Truncate(kept);
        Array.Clear(_mustNotFlip);
        _anyAffected = false;
    }

    private bool IsAffected(Record record)
    {
        for (var i = 0; i < record.FlipCount; i++)
        {
            if (_mustNotFlip[record.Flip(i).Code])
                return true;
        }

        return false;
    }

    private void CountFlips(Record record, int change)
    {
        for (var i = 0; i < record.FlipCount; i++)
            _flipCounts[record.Flip(i).Code] += change;
    }
}

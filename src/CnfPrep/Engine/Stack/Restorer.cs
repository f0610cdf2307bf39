using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Decides which removed clauses must return before new clauses or assumptions are added. A step that sets l true
/// could falsify a new clause that holds ¬l, so its record goes and its clause returns. That clause is in turn new
/// to all later records, though not to the earlier ones, which were made while it was there.
/// </summary>
/// <param name="shared">The oldest records, which stay as they are, so that many solvers can share them.</param>
internal sealed class Restorer(RecordStack shared)
{
    private const int BeforeAllRecords = -1;

    private readonly BitSet _isRestored = new(shared.Count);
    private readonly FlatList<int> _due = new();

    // For each literal, a linked list of the records that may set it true, newest first. Node 0 ends a list.
    private readonly FlatList<int> _newestFlips = new();
    private readonly FlatList<(int Record, int Older)> _flips = new();
    private int _indexedRecords;
    private int _restoredOwnRecords;

    /// <summary>
    /// The records that follow the shared ones. More may be pushed whenever nothing is due to be restored.
    /// </summary>
    public RecordStack OwnRecords { get; } = new();

    private int Count => shared.Count + OwnRecords.Count;

    private StackRecord this[int index] => index < shared.Count ? shared[index] : OwnRecords[index - shared.Count];

    public bool IsRestored(int record) => _isRestored[record];

    /// <summary>Announces literals of new clauses.</summary>
    public void Require(params ReadOnlySpan<Literal> literals)
    {
        if (_indexedRecords < Count && !literals.IsEmpty)
            IndexNewRecords();
        foreach (var literal in literals)
            RequireAfter(BeforeAllRecords, literal);
    }

    public void Freeze(int variable) => Require(Literal.Positive(variable), ~Literal.Positive(variable));

    /// <summary>
    /// Hands over each clause that the literals announced since the last call bring back, and counts them.
    /// </summary>
    public int Restore(Action<ReadOnlySpan<Literal>> addClause)
    {
        for (var next = 0; next < _due.Count; next++)
        {
            var clause = this[_due[next]].Clause;
            foreach (var literal in clause)
                RequireAfter(_due[next], literal);
            addClause(clause);
            _restoredOwnRecords += _due[next] < shared.Count ? 0 : 1;
        }

        var restored = _due.Count;
        _due.Clear();
        if (_restoredOwnRecords > Count / 2)
            DropRestoredOwnRecords();
        return restored;
    }

    /// <summary>
    /// Turns a model of the clauses that are present into one of all, given as the truth of each literal.
    /// </summary>
    public void Replay(Span<bool> isTrue)
    {
        _isRestored.EnsureCapacity(Count);
        for (var index = Count - 1; index >= 0; index--)
        {
            if (!_isRestored[index])
                this[index].Replay(isTrue);
        }
    }

    // Done only when needed, since a single question without assumptions never restores.
    private void IndexNewRecords()
    {
        _isRestored.EnsureCapacity(Count);
        _flips.Reserve(Count - _indexedRecords + 1);
        _flips.GrowTo(1, (BeforeAllRecords, 0));
        for (; _indexedRecords < Count; _indexedRecords++)
        {
            if (_isRestored[_indexedRecords])
                continue;
            var record = this[_indexedRecords];
            for (var i = 0; i < record.FlipCount; i++)
                Index(record.Flip(i), _indexedRecords);

            // A unit need not return for a clause that it satisfies, but the search would then not know that it does.
            if (record.Clause is [var unit] && _indexedRecords >= shared.Count)
                Index(~unit, _indexedRecords);
        }
    }

    private void Index(Literal flip, int record)
    {
        _newestFlips.GrowTo(flip.Code + 1);
        _flips.Add((record, _newestFlips[flip.Code]));
        _newestFlips[flip.Code] = _flips.Count - 1;
    }

    private void RequireAfter(int after, Literal literal)
    {
        if ((~literal).Code >= _newestFlips.Count)
            return;
        for (ref var node = ref _newestFlips[(~literal).Code]; _flips[node].Record > after; node = _flips[node].Older)
        {
            var record = _flips[node].Record;
            if (!_isRestored[record])
                _due.Add(record);
            _isRestored.Add(record);
        }
    }

    // Otherwise a solver that removes and restores the same clauses again and again would grow without end.
    private void DropRestoredOwnRecords()
    {
        var end = Count;
        OwnRecords.RemoveWhere(record => _isRestored[shared.Count + record]);
        for (var index = shared.Count; index < end; index++)
            _isRestored.Remove(index);
        _restoredOwnRecords = 0;
        _indexedRecords = 0;
        _newestFlips.Clear();
        _flips.Clear();
    }
}

using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>For each literal, the clauses that hold it. Removed clauses leave a list when it is next read.</summary>
internal sealed class OccurrenceLists
{
    private readonly ClauseArena _arena;
    private readonly PooledLists<Occurrence> _lists = new();
    private readonly FlatList<int> _counts = new();
    private long _poolLimit;

    public OccurrenceLists(ClauseArena arena, int variableCount)
    {
        _arena = arena;
        _counts.GrowTo(2 * variableCount);
        FlatView<int> counts = _counts.Span;
        foreach (var clause in arena)
        {
            foreach (var literal in arena[clause])
                counts[literal.Code]++;
        }

        Rebuild();
    }

    /// <summary>The live clauses. Removing clauses leaves the span usable; adding one does not.</summary>
    public Span<Occurrence> this[Literal literal]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var list = _lists[literal];
            return list.Length == Count(literal) ? list : Purge(literal);
        }
    }

    public ReadOnlySpan<int> Counts => _counts.Span;

    public int Count(Literal literal) => _counts[literal.Code];

    public int CountOfVariable(Literal literal) => Count(literal) + Count(~literal);

    /// <summary>The list with some removed clauses still in it, for readers that usually stop early.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Occurrence> WithRemoved(Literal literal)
    {
        var list = _lists[literal];
        return list.Length <= 2 * Count(literal) ? list : Purge(literal);
    }

    public void AddVariable()
    {
        _counts.GrowTo(_counts.Count + 2);
        _lists.GrowTo(_counts.Count);
    }

    public void Add(ClauseRef clause, ReadOnlySpan<Literal> literals)
    {
        var signatures = new Signatures(literals);
        for (var i = 0; i < literals.Length; i++)
        {
            var literal = literals[i];
            var occurrence = literals.Length == 2
                ? Occurrence.OfBinary(clause, literals[i ^ 1])
                : Occurrence.Of(clause, signatures.Without(literal));
            if (!_lists.View.TryAdd(literal, occurrence))
                AddToFull(literal, occurrence);
            _counts[literal.Code]++;
        }

        // Laying the lists out again takes back the room that moved lists left behind.
        if (_lists.PoolSize > _poolLimit)
            Rebuild();
    }

    public void NoteRemoved(ReadOnlySpan<Literal> literals)
    {
        FlatView<int> counts = _counts.Span;
        foreach (var literal in literals)
            counts[literal.Code]--;
    }

    public void Rebuild()
    {
        _poolLimit = (7 * _arena.LiteralCount / 4) + (_arena.WastedWords / 4) + (_counts.Count / 2) + 1024;
        _lists.Layout(_counts.Span, room: _poolLimit);
        _lists.ReleaseSpare(kept: _poolLimit - _lists.PoolSize);
        var lists = _lists.View;
        foreach (var clause in _arena)
        {
            var literals = _arena[clause];
            if (literals.Length == 2)
            {
                lists.TryAdd(literals[0], Occurrence.OfBinary(clause, literals[1]));
                lists.TryAdd(literals[1], Occurrence.OfBinary(clause, literals[0]));
                continue;
            }

            var signatures = new Signatures(literals);
            foreach (var literal in literals)
                lists.TryAdd(literal, Occurrence.Of(clause, signatures.Without(literal)));
        }
    }

    /// <summary>Only the counts stay, until the lists are rebuilt.</summary>
    public void Release() => _lists.Release();

    // Reusing the room of removed clauses pays only if there is a fair amount of it.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddToFull(Literal literal, Occurrence occurrence)
    {
        if (_lists[literal].Length - Count(literal) > Count(literal) >> 3)
            Purge(literal);
        _lists.Add(literal, occurrence);
    }

    private Span<Occurrence> Purge(Literal literal)
    {
        var list = _lists[literal];
        var kept = 0;
        if (Count(literal) > 0)
        {
            FlatView<Occurrence> target = list;
            var isLive = _arena.LiveKeys;
            foreach (var occurrence in list)
            {
                target[kept] = occurrence;
                kept += isLive[occurrence.Clause.Key] ? 1 : 0;
            }
        }

        _lists.Truncate(literal, kept);
        return list[..kept];
    }
}

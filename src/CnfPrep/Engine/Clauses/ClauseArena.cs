using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>A clause's place in the arena. It is valid until the arena is compacted.</summary>
internal readonly record struct ClauseRef(int Offset)
{
    /// <summary>A smaller number that is still unique, since every clause takes two words or more.</summary>
    public int Key => Offset >> 1;
}

/// <summary>What has been tried on a clause. A new clause has none of these.</summary>
[Flags]
internal enum ClauseMarks
{
    None = 0,
    Subsumption = 1,
    Strengthening = 2,
    Vivification = 4,
}

/// <summary>
/// All clauses in one array, each a header word followed by its literals in ascending order. A clause never
/// changes: a shorter one replaces it. So whatever refers to a clause need only ask whether it is still live.
/// </summary>
internal sealed class ClauseArena(int capacity)
{
    private const int MarkBits = 4;

    private readonly FlatList<Literal> _words = new(capacity);

    // Apart from the clauses, so that asking does not touch a clause's memory.
    private readonly BitSet _live = new(capacity / 2);

    public int ClauseCount { get; private set; }

    public long LiteralCount { get; private set; }

    /// <summary>Where the next clause will go.</summary>
    public ClauseRef End => new(_words.Count);

    public int KeyLimit => End.Key + 1;

    public BitSet.BitReader LiveKeys => _live.View;

    public long WastedWords => _words.Count - LiteralCount - ClauseCount;

    public ReadOnlySpan<Literal> this[ClauseRef clause]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _words.Slice(clause.Offset + 1, LengthOf(clause));
    }

    public int LengthOf(ClauseRef clause) => Header(clause) >>> MarkBits;

    public void Prefetch(ClauseRef clause) => CacheHint.Prefetch(_words.Slice(clause.Offset, 0));

    public bool IsLive(ClauseRef clause) => _live[clause.Key];

    public bool Has(ClauseRef clause, ClauseMarks marks) => (Header(clause) & (int)marks) == (int)marks;

    public void Mark(ClauseRef clause, ClauseMarks marks) => Header(clause) |= (int)marks;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ClauseRef Add(ReadOnlySpan<Literal> sortedLiterals)
    {
        var clause = End;
        FlatView<Literal> words = _words.Append(sortedLiterals.Length + 1);
        words[0] = new Literal(sortedLiterals.Length << MarkBits);
        for (var i = 0; i < sortedLiterals.Length; i++)
            words[i + 1] = sortedLiterals[i];
        _live.EnsureCapacity(KeyLimit);
        _live.Add(clause.Key);
        ClauseCount++;
        LiteralCount += sortedLiterals.Length;
        return clause;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ClauseRef AddUnsorted(ReadOnlySpan<Literal> literals)
    {
        var clause = Add(literals);
        SortedLiterals.Sort(_words.Slice(clause.Offset + 1, literals.Length));
        return clause;
    }

    public void Remove(ClauseRef clause)
    {
        _live.Remove(clause.Key);
        ClauseCount--;
        LiteralCount -= LengthOf(clause);
    }

    /// <summary>Moves the live clauses together, in the same order.</summary>
    public void Compact()
    {
        var target = 0;
        FlatView<Literal> words = _words.Span;
        foreach (var clause in this)
        {
            _live.Remove(clause.Key);
            _live.Add(new ClauseRef(target).Key);
            for (int source = clause.Offset, end = source + LengthOf(clause); source <= end; source++)
                words[target++] = words[source];
        }

        _words.Truncate(target);
        _words.ReleaseSpare(kept: target / 2);
    }

    /// <summary>Nothing may be read afterwards.</summary>
    public void Release() => _words.Release();

    /// <summary>The live clauses from a place on, those added meanwhile included.</summary>
    public LiveClauseWalk From(ClauseRef start) => new(this, start.Offset);

    public LiveClauseWalk GetEnumerator() => new(this, 0);

    private ref int Header(ClauseRef clause) => ref Unsafe.As<Literal, int>(ref _words[clause.Offset]);

    [StructLayout(LayoutKind.Auto)]
    public struct LiveClauseWalk(ClauseArena arena, int start)
    {
        private int _next = start;

        public ClauseRef Current { get; private set; }

        public readonly LiveClauseWalk GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (_next < arena._words.Count)
            {
                Current = new ClauseRef(_next);
                _next += arena.LengthOf(Current) + 1;
                if (arena.IsLive(Current))
                    return true;
            }

            return false;
        }
    }
}

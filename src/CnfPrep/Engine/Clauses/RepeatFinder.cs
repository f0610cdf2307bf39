using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Finds repeated clauses. A table of all clauses would miss the cache on each, so a filter of bits first clears nine
/// in ten. A clause's bit lies near those of clauses with a similar highest variable, as its neighbours in the file
/// have.
/// </summary>
internal sealed class RepeatFinder(int maxClauses, int variableCount)
{
    private const int Window = 1 << 14;

    private readonly FlatList<int> _bits = new(maxClauses);
    private readonly int _bitsPerVariable = (int)(Math.Min(16L * maxClauses, 1 << 30) / Math.Max(1, variableCount));

    /// <summary>To be called for each clause, in the arena's order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(ReadOnlySpan<Literal> sorted) =>
        _bits.Add((sorted[^1].Variable * _bitsPerVariable) + (int)(SortedLiterals.Hash(sorted) & (Window - 1)));

    /// <summary>Lists all but the first of equal clauses. Only reads the arena.</summary>
    public void Find(ClauseArena arena, FlatList<ClauseRef> repeats)
    {
        var (isShared, collisions) = FindSharedBits();

        // Open addressing; a slot holds a clause's offset plus one.
        var slots = new int[(4L * collisions) + 1];
        var index = 0;
        foreach (var clause in arena)
        {
            if (!isShared[_bits[index++]])
                continue;
            var slot = (int)(((ulong)SortedLiterals.Hash(arena[clause]) * (uint)slots.Length) >> 32);
            while (slots[slot] != 0 && !SortedLiterals.AreEqual(arena[new ClauseRef(slots[slot] - 1)], arena[clause]))
                slot = slot + 1 == slots.Length ? 0 : slot + 1;
            if (slots[slot] == 0)
                slots[slot] = clause.Offset + 1;
            else
                repeats.Add(clause);
        }

        _bits.Release();
    }

    private (BitSet IsShared, int Collisions) FindSharedBits()
    {
        var size = (variableCount * _bitsPerVariable) + Window;
        var isTaken = new BitSet(size);
        var isShared = new BitSet(size);
        var collisions = 0;
        foreach (var bit in _bits)
        {
            if (isTaken[bit])
            {
                isShared.Add(bit);
                collisions++;
            }

            isTaken.Add(bit);
        }

        return (isShared, collisions);
    }
}

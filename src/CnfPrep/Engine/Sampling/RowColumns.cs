using System.Numerics;
using System.Runtime.CompilerServices;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>For each literal, the rows that have it.</summary>
internal sealed class RowColumns(int literalCount)
{
    private int _words = 1;
    private ulong[] _rows = new ulong[literalCount];

    public Span<ulong> this[int literal] => _rows.AsSpan(literal * _words, _words);

    public void Add(int literal, int row)
    {
        while (row >= 64 * _words)
            Widen();
        Bits.Add(this[literal], row);
    }

    public void Remove(int literal, int row) => Bits.Remove(this[literal], row);

    /// <summary>How many of some rows have a literal. It stops counting at two.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FewWith(int literal, FlatView<ulong> among)
    {
        FlatView<ulong> rows = _rows.AsSpan();
        var start = literal * _words;
        var count = 0;
        for (var word = 0; word < _words && count < 2; word++)
            count += BitOperations.PopCount(rows[start + word] & among[word]);
        return count;
    }

    /// <summary>The number of combinations of a size that some row has.</summary>
    public long CountCombinations(int size) =>
        CountCombinations(size, first: 0, [.. Enumerable.Repeat(ulong.MaxValue, _words)]);

    private long CountCombinations(int size, int first, ulong[] among)
    {
        var count = size == 0 ? 1L : 0;
        var common = new ulong[size > 1 ? _words : 0];
        for (var literal = first; size > 0 && literal < literalCount; literal++)
        {
            if (FewWith(literal, among.AsSpan()) == 0)
                continue;
            for (var word = 0; word < common.Length; word++)
                common[word] = among[word] & this[literal][word];
            count += size == 1 ? 1 : CountCombinations(size - 1, literal + 1, common);
        }

        return count;
    }

    private void Widen()
    {
        var wider = new ulong[2L * _words * literalCount];
        for (var literal = 0; literal < literalCount; literal++)
            this[literal].CopyTo(wider.AsSpan(2 * _words * literal));
        (_rows, _words) = (wider, 2 * _words);
    }
}

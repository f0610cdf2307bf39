using System.Numerics;
using System.Runtime.CompilerServices;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Those of a block of watches whose blocker is not true, as bits. No processor predicts which they are. Finding them
/// without a branch saves the wrong guesses, and lets all their clauses load at once.
/// </summary>
internal struct OpenWatches
{
    /// <summary>A block starts at a multiple of this.</summary>
    public const int BlockLength = 64;

    private ulong _bits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public OpenWatches(
        FlatView<Watch> watches, int start, int end, FlatView<sbyte> values, WatchedClauses.ClauseView clauses)
    {
        var bits = 0UL;
        for (var index = end - 1; index >= start; index--)
            bits = (2 * bits) + BitOf(watches[index], values);
        for (var rest = bits; rest != 0; rest &= rest - 1)
            clauses.Prefetch(watches[start + BitOperations.TrailingZeroCount(rest)]);
        _bits = bits;
    }

    public readonly bool IsEmpty => _bits == 0;

    /// <summary>Removes the first, and returns its place in the block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TakeFirst()
    {
        var place = BitOperations.TrailingZeroCount(_bits);
        _bits &= _bits - 1;
        return place;
    }

    /// <summary>Another watch now stands where one was taken.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(int index, Watch watch, FlatView<sbyte> values) =>
        _bits |= BitOf(watch, values) << (index & (BlockLength - 1));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong BitOf(Watch watch, FlatView<sbyte> values) => (ulong)(values[watch.Literal.Code] - 1L) >> 63;
}

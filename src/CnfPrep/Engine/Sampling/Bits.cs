using System.Numerics;
using System.Runtime.CompilerServices;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Sets of small numbers as words, for the sampler's inner loops.</summary>
internal static class Bits
{
    public static int WordsFor(int count) => (count + 63) >> 6;

    public static bool Has(ReadOnlySpan<ulong> set, int member) => (set[member >> 6] & (1UL << member)) != 0;

    public static void Add(Span<ulong> set, int member) => set[member >> 6] |= 1UL << member;

    public static void Remove(Span<ulong> set, int member) => set[member >> 6] &= ~(1UL << member);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountCommon(Span<ulong> first, Span<ulong> second)
    {
        FlatView<ulong> others = second;
        var count = 0;
        for (var word = 0; word < first.Length; word++)
            count += BitOperations.PopCount(first[word] & others[word]);
        return count;
    }

    /// <summary>A word of literals with each one's opposite in its place.</summary>
    public static ulong Opposites(ulong literals)
    {
        const ulong Positive = 0x5555_5555_5555_5555;
        return ((literals & Positive) << 1) | ((literals >> 1) & Positive);
    }

    /// <summary>The members from one on, in ascending order.</summary>
    public static Members MembersOf(ReadOnlySpan<ulong> set, int first = 0) => new(set, first);

    public ref struct Members(ReadOnlySpan<ulong> set, int first)
    {
        private readonly ReadOnlySpan<ulong> _set = set;
        private int _word = first >> 6;
        private ulong _left = first >> 6 < set.Length ? set[first >> 6] & (ulong.MaxValue << first) : 0;

        public int Current { get; private set; }

        public readonly Members GetEnumerator() => this;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            while (_left == 0)
            {
                if (++_word >= _set.Length)
                    return false;
                _left = _set[_word];
            }

            Current = (_word << 6) + BitOperations.TrailingZeroCount(_left);
            _left &= _left - 1;
            return true;
        }
    }
}

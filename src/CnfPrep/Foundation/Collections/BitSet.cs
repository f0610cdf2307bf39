using System.Runtime.CompilerServices;

namespace CnfPrep.Foundation;

/// <summary>A dense set of small integers.</summary>
internal sealed class BitSet
{
    private readonly FlatList<ulong> _words;

    public BitSet(int capacity = 0)
    {
        _words = new((capacity >> 6) + 1);
        EnsureCapacity(capacity);
    }

    public bool this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new BitReader(_words.Span)[index];
    }

    public BitReader View => new(_words.Span);

    public void Add(int index) => _words[index >> 6] |= 1UL << index;

    public void Remove(int index) => _words[index >> 6] &= ~(1UL << index);

    public void EnsureCapacity(int capacity) => _words.GrowTo((capacity >> 6) + 1);

    public void Clear() => _words.Span.Clear();

    /// <summary>For a hot loop to hold in a local. It is valid until the set grows.</summary>
    public readonly ref struct BitReader(FlatView<ulong> words)
    {
        private readonly FlatView<ulong> _words = words;

        public bool this[int index]
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => (_words[index >> 6] & (1UL << index)) != 0;
        }
    }
}

using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace CnfPrep.Translation;

/// <summary>A function of a few nodes, its leaves, which are in ascending order.</summary>
internal struct Cut
{
    private LeafArray _leaves;

    public Cut(ulong function, params ReadOnlySpan<int> leaves)
    {
        Function = function;
        Count = leaves.Length;
        leaves.CopyTo(_leaves);
    }

    public ulong Function { get; }

    public int Count { get; }

    [UnscopedRef]
    public readonly ReadOnlySpan<int> Leaves => ((ReadOnlySpan<int>)_leaves)[..Count];

    public readonly ulong Hash
    {
        get
        {
            var hash = Function;
            foreach (var leaf in Leaves)
                hash = (hash + (hash >> 29) + (uint)leaf) * 0x9E37_79B9_7F4A_7C15;
            return hash;
        }
    }

    public readonly bool IsSame(in Cut other) => Function == other.Function && Leaves.SequenceEqual(other.Leaves);

    /// <summary>The function over more leaves, among which its own are.</summary>
    public readonly ulong Over(ReadOnlySpan<int> leaves)
    {
        Span<ulong> inputs = stackalloc ulong[Count];
        for (var index = 0; index < Count; index++)
            inputs[index] = TruthTable.Inputs[leaves.IndexOf(Leaves[index])];
        return TruthTable.Compose(Function, inputs);
    }

    /// <summary>The same without the leaves that the function does not depend on.</summary>
    public readonly Cut Reduced()
    {
        Span<ulong> inputs = stackalloc ulong[Count];
        Span<int> kept = stackalloc int[Count];
        var count = 0;
        for (var index = 0; index < Count; index++)
        {
            if (!TruthTable.DependsOn(Function, index))
                continue;
            inputs[index] = TruthTable.Inputs[count];
            kept[count++] = Leaves[index];
        }

        return count == Count ? this : new Cut(TruthTable.Compose(Function, inputs), kept[..count]);
    }

    /// <summary>Puts a leaf into its place among some, unless it is there. Returns their new number.</summary>
    public static int Insert(Span<int> leaves, int count, int leaf)
    {
        var place = count;
        while (place > 0 && leaves[place - 1] > leaf)
            place--;
        if (place > 0 && leaves[place - 1] == leaf)
            return count;
        for (var later = count; later > place; later--)
            leaves[later] = leaves[later - 1];
        leaves[place] = leaf;
        return count + 1;
    }

    [InlineArray(TruthTable.MaxInputs)]
    private struct LeafArray
    {
        private int _first;
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CnfPrep.Engine;

/// <summary>
/// A node's value under 512 assignments. The processor's widest vectors do the work, and all give the same bits.
/// </summary>
[InlineArray(Words)]
internal struct Patterns
{
    public const int Words = 8;
    public const int Count = 64 * Words;

    private ulong _first;

    /// <summary>
    /// Sets the target to (a ^ flipA) &amp; (b ^ flipB), and flips that. Each flip is all zeros or all ones.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void And(ref Patterns target, in Patterns a, ulong flipA, in Patterns b, ulong flipB, ulong flip)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            var first = Vector512.Create<ulong>(a) ^ Vector512.Create(flipA);
            var second = Vector512.Create<ulong>(b) ^ Vector512.Create(flipB);
            ((first & second) ^ Vector512.Create(flip)).CopyTo(target);
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            And256(target, a, flipA, b, flipB, flip);
            And256(target[4..], a[4..], flipA, b[4..], flipB, flip);
        }
        else
        {
            And128(target, a, flipA, b, flipB, flip);
            And128(target[2..], a[2..], flipA, b[2..], flipB, flip);
            And128(target[4..], a[4..], flipA, b[4..], flipB, flip);
            And128(target[6..], a[6..], flipA, b[6..], flipB, flip);
        }
    }

    /// <summary>Whether the two are the same, once one is flipped.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Matches(in Patterns other, ulong flip)
    {
        var differing = 0UL;
        for (var word = 0; word < Words; word++)
            differing |= this[word] ^ other[word] ^ flip;
        return differing == 0;
    }

    public readonly ulong Hash(ulong flip, ulong seed)
    {
        var hash = seed * 0x9E37_79B9_7F4A_7C15;
        for (var word = 0; word < Words; word++)
            hash = (hash ^ (hash >> 32) ^ this[word] ^ flip) * 0x9E37_79B9_7F4A_7C15;
        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void And256(
        Span<ulong> target, ReadOnlySpan<ulong> a, ulong flipA, ReadOnlySpan<ulong> b, ulong flipB, ulong flip)
    {
        var first = Vector256.Create(a) ^ Vector256.Create(flipA);
        var second = Vector256.Create(b) ^ Vector256.Create(flipB);
        ((first & second) ^ Vector256.Create(flip)).CopyTo(target);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void And128(
        Span<ulong> target, ReadOnlySpan<ulong> a, ulong flipA, ReadOnlySpan<ulong> b, ulong flipB, ulong flip)
    {
        var first = Vector128.Create(a) ^ Vector128.Create(flipA);
        var second = Vector128.Create(b) ^ Vector128.Create(flipB);
        ((first & second) ^ Vector128.Create(flip)).CopyTo(target);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CnfPrep.Foundation;

namespace CnfPrep.Formulas;

/// <summary>Operations on literals in ascending order, where a literal and its negation are neighbours.</summary>
internal static class SortedLiterals
{
    private const int Short = 16;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Sort(Span<Literal> literals)
    {
        if (literals.Length > Short)
        {
            MemoryMarshal.Cast<Literal, int>(literals).Sort();
            return;
        }

        // Branch-free exchanges: the order of a clause's literals is too random to predict.
        FlatView<Literal> items = literals;
        if (literals.Length < 2)
            return;
        if (literals.Length <= 3)
        {
            var last = literals.Length - 1;
            Order(ref items[0], ref items[last]);
            Order(ref items[0], ref items[1]);
            Order(ref items[1], ref items[last]);
            return;
        }

        SortByRank(literals);
    }

    /// <summary>Sorts and drops repeats. Returns the new length, or -1 for a tautology.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Normalise(Span<Literal> literals)
    {
        Sort(literals);
        var length = Math.Min(1, literals.Length);
        for (var i = 1; i < literals.Length; i++)
        {
            if (literals[i].Variable != literals[length - 1].Variable)
                literals[length++] = literals[i];
            else if (literals[i] != literals[length - 1])
                return -1;
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Contains(ReadOnlySpan<Literal> literals, Literal wanted)
    {
        if (literals.Length > Short)
            return literals.BinarySearch(wanted) >= 0;
        var found = false;
        foreach (var literal in literals)
            found |= literal == wanted;
        return found;
    }

    public static bool AreEqual(ReadOnlySpan<Literal> first, ReadOnlySpan<Literal> second) =>
        MemoryMarshal.Cast<Literal, int>(first).SequenceEqual(MemoryMarshal.Cast<Literal, int>(second));

    /// <summary>Whether the clauses clash on two variables, so that any resolvent is a tautology.</summary>
    public static bool ClashTwice(ReadOnlySpan<Literal> first, ReadOnlySpan<Literal> second)
    {
        var shorter = first.Length <= second.Length ? first : second;
        var longer = first.Length <= second.Length ? second : first;
        var clashes = 0;
        foreach (var literal in shorter)
        {
            clashes += Contains(longer, ~literal) ? 1 : 0;
            if (clashes == 2)
                return true;
        }

        return false;
    }

    /// <summary>
    /// Whether all of the first clause's literals are in the second, apart from at most one that is there negated.
    /// That one, as the second clause has it, is <paramref name="negated"/>.
    /// </summary>
    public static bool IsNearSubset(ReadOnlySpan<Literal> first, ReadOnlySpan<Literal> second, out Literal negated)
    {
        negated = Literal.None;
        var next = 0;
        foreach (var literal in first)
        {
            if (second.Length - next > 4 * Short)
                next += SkipBelow(second[next..], literal);
            while (next < second.Length && second[next].Variable < literal.Variable)
                next++;
            if (next == second.Length || second[next].Variable != literal.Variable)
                return false;
            if (second[next] != literal)
            {
                if (!negated.IsNone)
                    return false;
                negated = second[next];
            }

            next++;
        }

        return true;
    }

    public static uint Hash(ReadOnlySpan<Literal> literals)
    {
        var hash = 0UL;
        foreach (var literal in literals)
            hash = (hash + (uint)literal.Code + 1) * 0x9E3779B97F4A7C15UL ^ (hash >> 29);
        return (uint)(hash >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Order(ref Literal low, ref Literal high)
    {
        var first = low.Code;
        var second = high.Code;
        var excess = (second - first) & ((second - first) >> 31);
        low = new Literal(first + excess);
        high = new Literal(second - excess);
    }

    // A literal's place is the number of smaller ones, and a vector counts four at once.
    private static void SortByRank(Span<Literal> literals)
    {
        Span<int> codes = stackalloc int[Short];
        codes.Fill(int.MaxValue);
        for (var i = 0; i < literals.Length; i++)
            codes[i] = literals[i].Code;
        var places = 0u;
        for (var i = 0; i < literals.Length; i++)
        {
            var code = Vector128.Create(codes[i]);
            var smaller = Vector128<int>.Zero;
            for (var start = 0; start < literals.Length; start += Vector128<int>.Count)
                smaller -= Vector128.LessThan(Vector128.Create<int>(codes[start..]), code);

            // A repeated literal takes the next free place.
            var rank = Vector128.Sum(smaller);
            rank += BitOperations.TrailingZeroCount(~(places >> rank));
            places |= 1u << rank;
            literals[rank] = new Literal(codes[i]);
        }
    }

    private static int SkipBelow(ReadOnlySpan<Literal> literals, Literal literal)
    {
        var position = literals.BinarySearch(Literal.Positive(literal.Variable));
        return position < 0 ? ~position : position;
    }

    /// <summary>The two literals that would come first if a clause of two or more were sorted.</summary>
    public static (Literal Lowest, Literal Second) LowestTwo(ReadOnlySpan<Literal> clause)
    {
        var lowest = int.MaxValue;
        var second = int.MaxValue;
        foreach (var literal in clause)
        {
            second = Math.Min(second, Math.Max(lowest, literal.Code));
            lowest = Math.Min(lowest, literal.Code);
        }

        return (new Literal(lowest), new Literal(second));
    }
}

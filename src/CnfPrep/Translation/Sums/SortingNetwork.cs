using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>
/// Batcher's odd-even merge sort over terms, true ones first: output k says that more than k inputs hold.
/// </summary>
internal static class SortingNetwork
{
    /// <summary>The first <paramref name="wanted"/> outputs, or all if there are fewer.</summary>
    public static Literal[] Sort(TermGraph graph, ReadOnlySpan<Literal> terms, int wanted)
    {
        if (terms.Length <= 1)
            return terms.ToArray();
        var half = terms.Length / 2;
        var sorted = Merge(graph, Sort(graph, terms[..half], wanted), Sort(graph, terms[half..], wanted));
        return sorted.Length > wanted ? sorted[..wanted] : sorted;
    }

    /// <summary>How many terms <see cref="Sort"/> makes of so many different inputs, without making them.</summary>
    public static long TermsFor(int inputs, int wanted)
    {
        var merges = new Dictionary<(int, int), long>();
        return 2 * SortSize(inputs);

        long SortSize(int count)
        {
            if (count <= 1)
                return 0;
            var half = count / 2;
            var merging = MergeSize(Math.Min(half, wanted), Math.Min(count - half, wanted));
            return SortSize(half) + SortSize(count - half) + merging;
        }

        long MergeSize(int first, int second)
        {
            if (first <= 1 && second <= 1 || first == 0 || second == 0)
                return Math.Min(first, second);
            if (merges.TryGetValue((first, second), out var size))
                return size;
            var halves = MergeSize((first + 1) / 2, (second + 1) / 2) + MergeSize(first / 2, second / 2);
            return merges[(first, second)] = halves + ((first + second - 1) / 2);
        }
    }

    public static Literal[] Merge(TermGraph graph, Literal[] first, Literal[] second)
    {
        if (first.Length == 0 || second.Length == 0)
            return [.. first, .. second];
        if (first.Length == 1 && second.Length == 1)
            return [graph.Or(first[0], second[0]), graph.And(first[0], second[0])];

        var evens = Merge(graph, EveryOther(first, 0), EveryOther(second, 0));
        var odds = Merge(graph, EveryOther(first, 1), EveryOther(second, 1));
        var pairs = Math.Min(odds.Length, evens.Length - 1);
        List<Literal> merged = [evens[0]];
        for (var i = 0; i < pairs; i++)
        {
            merged.Add(graph.Or(odds[i], evens[i + 1]));
            merged.Add(graph.And(odds[i], evens[i + 1]));
        }

        return [.. merged, .. odds.AsSpan(pairs), .. evens.AsSpan(pairs + 1)];
    }

    public static Literal[] EveryOther(Literal[] terms, int start)
    {
        var picked = new Literal[(terms.Length - start + 1) / 2];
        for (var i = 0; i < picked.Length; i++)
            picked[i] = terms[start + (2 * i)];
        return picked;
    }
}

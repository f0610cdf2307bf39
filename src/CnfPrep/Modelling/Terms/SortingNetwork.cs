using CnfPrep.Formulas;

namespace CnfPrep.Modelling;

/// <summary>Batcher's odd-even merge sort over terms, true ones first: output k says that more than k inputs hold.</summary>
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

using System.Numerics;
using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>
/// Says how many of some terms hold, as a counter or as a sorting network, whichever is smaller. Both let unit
/// propagation find every value that the bound forces.
/// </summary>
internal static class Cardinality
{
    private const int AlwaysFits = 10_000;

    // Below both, the counter does better with the clauses, which prune its search.
    private const int LeastKeptTerms = 500;
    private const int LeastKeptReach = 8;

    public static Literal AtLeast(TermGraph graph, long count, ReadOnlySpan<Literal> terms)
    {
        if (count <= 0 || count > terms.Length)
            return TermGraph.Constant(count <= 0);
        if (count == 1)
            return graph.Or(terms);
        if (count == terms.Length)
            return graph.And(terms);

        // At least k hold unless at least n - k + 1 fail, and a network grows with the number that it counts to.
        var failures = terms.Length - (int)count + 1;
        var reach = Math.Min((int)count, failures);
        var depth = BitOperations.Log2((uint)reach) + 2;
        var isCounterSmaller = count * failures <= (long)terms.Length * depth * depth / 2;
        if (terms.Length > AlwaysFits && AreDistinctVariables(graph, terms))
        {
            TermGraph.RequireRoomFor(
                isCounterSmaller ? count * failures : SortingNetwork.TermsFor(terms.Length, reach));
        }

        Literal[] inputs = [.. terms];
        var encoding = isCounterSmaller ? Counter(graph, (int)count, terms)
            : count <= failures ? SortingNetwork.Sort(graph, terms, reach)[reach - 1]
            : ~SortingNetwork.Sort(graph, Array.ConvertAll(inputs, term => ~term), reach)[reach - 1];
        var isKept = (terms.Length >= LeastKeptTerms || reach >= LeastKeptReach) && !inputs.Any(TermGraph.IsConstant);
        return isKept
            ? graph.KeepSum(encoding, Array.ConvertAll(inputs, term => new Addend(1, term)), count)
            : encoding;
    }

    public static Literal AtMost(TermGraph graph, long count, ReadOnlySpan<Literal> terms) =>
        count >= terms.Length ? TermGraph.True : ~AtLeast(graph, count + 1, terms);

    // Constants and repeats make an encoding smaller than its size in general.
    private static bool AreDistinctVariables(TermGraph graph, ReadOnlySpan<Literal> terms) =>
        terms.ToArray().Where(term => graph.KindOf(term) == TermKind.Variable)
            .DistinctBy(term => term.Variable).Count() == terms.Length;

    private static Literal Counter(TermGraph graph, int count, ReadOnlySpan<Literal> terms)
    {
        // Entry k says that at least k of the terms so far hold. Entries that can no longer reach the count are left
        // behind.
        var atLeast = new Literal[count + 1];
        Array.Fill(atLeast, TermGraph.False);
        atLeast[0] = TermGraph.True;
        for (var seen = 1; seen <= terms.Length; seen++)
        {
            for (var k = Math.Min(count, seen); k >= Math.Max(1, count - (terms.Length - seen)); k--)
                atLeast[k] = graph.Step(terms[seen - 1], atLeast[k - 1], atLeast[k]);
        }

        return atLeast[count];
    }
}

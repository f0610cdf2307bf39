using System.Numerics;
using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>A term that adds its weight to a sum when it holds.</summary>
internal readonly record struct Addend(BigInteger Weight, Literal Term);

/// <summary>Compares a sum of weights with a bound, by the best encoding that stays small.</summary>
internal static class WeightedSum
{
    public static Literal AtMost(TermGraph graph, BigInteger bound, IEnumerable<Addend> addends) =>
        ~AtLeast(graph, bound + 1, addends);

    public static Literal Exactly(TermGraph graph, BigInteger value, IReadOnlyList<Addend> addends) =>
        graph.And(AtLeast(graph, value, addends), AtMost(graph, value, addends));

    public static Literal AtLeast(TermGraph graph, BigInteger bound, IEnumerable<Addend> addends)
    {
        var positive = WithPositiveWeights(addends, ref bound);
        var total = positive.Aggregate(BigInteger.Zero, (sum, addend) => sum + addend.Weight);
        if (bound <= 0 || bound > total)
            return TermGraph.Constant(bound <= 0);

        // Weight beyond the bound buys nothing, and a common factor cancels.
        var divisor = positive.Aggregate(
            BigInteger.Zero,
            (common, addend) => BigInteger.GreatestCommonDivisor(common, BigInteger.Min(addend.Weight, bound)));
        Addend[] reduced =
        [
            .. positive.Select(addend => addend with { Weight = BigInteger.Min(addend.Weight, bound) / divisor })
            .OrderByDescending(addend => addend.Weight),
        ];
        bound = (bound + divisor - 1) / divisor;
        return reduced[0].Weight.IsOne
            ? Cardinality.AtLeast(graph, (long)bound, Array.ConvertAll(reduced, addend => addend.Term))
            : SumDiagram.TryBuild(graph, bound, reduced) ?? Watchdog.Build(graph, bound, reduced);
    }

    /// <summary>Each node once. A weight w on ¬x is w, less w on x.</summary>
    private static List<Addend> WithPositiveWeights(IEnumerable<Addend> addends, ref BigInteger bound)
    {
        var weights = new SortedDictionary<int, BigInteger>();
        foreach (var (weight, term) in addends)
        {
            bound -= term.IsNegative ? weight : 0;
            weights[term.Variable] = weights.GetValueOrDefault(term.Variable) + (term.IsNegative ? -weight : weight);
        }

        var positive = new List<Addend>();
        foreach (var (node, weight) in weights)
        {
            var term = Literal.Positive(node);
            if (term == TermGraph.True || weight.Sign < 0)
                bound -= weight;
            if (term != TermGraph.True && !weight.IsZero)
                positive.Add(new Addend(BigInteger.Abs(weight), term.NegatedIf(weight.Sign < 0)));
        }

        return positive;
    }
}

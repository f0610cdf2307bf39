using System.Numerics;
using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>
/// A sum against a bound as a reduced decision diagram, in which unit propagation finds every forced value. All bounds
/// in an interval ask the same of the remaining addends, so each interval is one node, however large the weights are
/// (Abío, Nieuwenhuis, Oliveras, Rodríguez-Carbonell and Mayer-Eichberger, 2012).
/// </summary>
internal static class SumDiagram
{
    public const int MaxNodes = 50_000;

    /// <summary>
    /// The term for reaching the bound with positive weights; or null if the diagram would be too large.
    /// </summary>
    public static Literal? TryBuild(TermGraph graph, BigInteger bound, Addend[] addends)
    {
        // For each position, the intervals found so far in ascending order. Any bound lies between 0 and the sum's
        // reach.
        var known = new List<BoundRange>[addends.Length + 1];
        var beyondAll = bound + addends.Aggregate(BigInteger.One, (sum, addend) => sum + addend.Weight);
        var reach = BigInteger.Zero;
        for (var position = addends.Length; position >= 0; position--)
        {
            known[position] = [new(-beyondAll, 0, TermGraph.True), new(reach + 1, beyondAll, TermGraph.False)];
            reach += position > 0 ? addends[position - 1].Weight : 0;
        }

        var open = new Stack<BigInteger>([bound]);
        for (var nodes = 0; nodes <= MaxNodes;)
        {
            var position = open.Count - 1;
            var needed = open.Peek();
            var (weight, term) = addends[position];
            var with = Find(known[position + 1], needed - weight);
            var without = Find(known[position + 1], needed);
            if (with < 0 || without < 0)
            {
                open.Push(with < 0 ? needed - weight : needed);
                continue;
            }

            var then = known[position + 1][with];
            var otherwise = known[position + 1][without];
            var interval = new BoundRange(
                BigInteger.Max(then.Low + weight, otherwise.Low),
                BigInteger.Min(then.High + weight, otherwise.High),
                graph.Step(term, then.Term, otherwise.Term));
            if (position == 0)
                return interval.Term;
            known[position].Insert(~Find(known[position], open.Pop()), interval);
            nodes++;
        }

        return null;
    }

    /// <summary>
    /// The index of the interval that holds a bound; or the complement of the index where it belongs.
    /// </summary>
    private static int Find(List<BoundRange> intervals, BigInteger bound)
    {
        var low = 0;
        for (var high = intervals.Count - 1; low <= high;)
        {
            var middle = (low + high) / 2;
            if (bound < intervals[middle].Low)
                high = middle - 1;
            else if (bound > intervals[middle].High)
                low = middle + 1;
            else
                return middle;
        }

        return ~low;
    }

    private sealed record BoundRange(BigInteger Low, BigInteger High, Literal Term);
}

using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Translation;

/// <summary>
/// A sum against a bound as a reduced decision diagram, in which unit propagation finds every forced value. All bounds
/// in an interval ask the same of the remaining addends, so each interval is one node, however large the weights are
/// (Abío, Nieuwenhuis, Oliveras, Rodríguez-Carbonell and Mayer-Eichberger, 2012). Addends of which at most one holds
/// share a level, so that no node stands for a total that they cannot make (Bofill, Coll, Nightingale, Suy,
/// Ulrich-Oltean and Villaret, 2022). If several do hold, only the heaviest counts.
/// </summary>
internal static class SumDiagram
{
    public const int MaxNodes = 50_000;

    private const int MaxTerms = 4 * MaxNodes;

    /// <summary>The term for reaching the bound, and the diagram's size; or null if that would be too large.</summary>
    /// <param name="graph">Takes the terms.</param>
    /// <param name="bound">Positive.</param>
    /// <param name="levels">Each with positive weights, in descending order.</param>
    public static (Literal Term, int Nodes)? TryBuild(TermGraph graph, BigInteger bound, Addend[][] levels)
    {
        var reach = levels.Aggregate(BigInteger.Zero, (sum, level) => sum + level[0].Weight);
        if (bound > reach)
            return (TermGraph.False, 0);
        return reach <= KeptSum.MaxTotal
            ? new Builder<long>(graph, levels).TryBuild((long)bound)
            : new Builder<BigInteger>(graph, levels).TryBuild(bound);
    }

    private sealed class Builder<T>
        where T : IBinaryInteger<T>
    {
        private readonly TermGraph _graph;
        private readonly Addend[][] _levels;
        private readonly T[][] _weights;

        // For each level, the intervals found so far.
        private readonly BoundIntervals<T, Literal>[] _known;

        public Builder(TermGraph graph, Addend[][] levels)
        {
            _graph = graph;
            _levels = levels;
            _weights = [.. levels.Select(level => level.Select(addend => T.CreateChecked(addend.Weight)).ToArray())];
            _known = new BoundIntervals<T, Literal>[levels.Length + 1];
            var beyondAll = _weights.Aggregate(T.One, (sum, level) => sum + level[0] + level[0]);
            var reach = T.Zero;
            for (var level = levels.Length; level >= 0; level--)
            {
                _known[level] = new();
                _known[level].Add(new(-beyondAll, T.Zero, TermGraph.True));
                _known[level].Add(new(reach + T.One, beyondAll, TermGraph.False));
                reach += level > 0 ? _weights[level - 1][0] : T.Zero;
            }
        }

        public (Literal Term, int Nodes)? TryBuild(T bound)
        {
            var open = new Stack<T>([bound]);
            for (int nodes = 0, terms = 0; nodes <= MaxNodes && terms <= MaxTerms;)
            {
                var level = open.Count - 1;
                if (TryFindMissingChild(level, open.Peek(), out var missing))
                {
                    open.Push(missing);
                    continue;
                }

                var node = Join(level, open.Pop());
                if (level == 0)
                    return (node.Value, nodes + 1);
                _known[level].Add(node);
                nodes++;
                terms += _levels[level].Length;
            }

            return null;
        }

        private bool TryFindMissingChild(int level, T needed, out T missing)
        {
            foreach (var weight in _weights[level])
            {
                missing = needed - weight;
                if (!_known[level + 1].TryFind(missing, out _))
                    return true;
            }

            missing = needed;
            return !_known[level + 1].TryFind(missing, out _);
        }

        private BoundInterval<T, Literal> Join(int level, T needed)
        {
            _known[level + 1].TryFind(needed, out var node);
            for (var index = _levels[level].Length - 1; index >= 0; index--)
            {
                var weight = _weights[level][index];
                _known[level + 1].TryFind(needed - weight, out var child);
                var term = _graph.Step(_levels[level][index].Term, child.Value, node.Value);
                node = new(T.Max(node.Low, child.Low + weight), T.Min(node.High, child.High + weight), term);
            }

            return node;
        }
    }
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>A sum that a graph was made without, and that is then put into it.</summary>
/// <param name="Literals">Each adds its weight when it is true.</param>
/// <param name="Weights">Positive, with a total of at most 2^60.</param>
/// <param name="Bound">The least sum that counts.</param>
/// <param name="Output">It is true exactly when the bound is reached. With none, the bound has to be reached.</param>
internal sealed record GraphSum(Literal[] Literals, long[] Weights, long Bound, Literal Output)
{
    private const int None = SumUnfolding.None;

    /// <summary>
    /// Whether the output stays in the graph. If not, it is dropped wherever it is free, since its value then matters
    /// to nothing; and the sum is not unfolded there.
    /// </summary>
    public bool KeepsOutput { get; init; }

    /// <summary>The graph of those models that agree with the sum; or null if a limit is reached.</summary>
    /// <param name="graph">It is used up.</param>
    /// <param name="maxItems">The most that the result may take on the way.</param>
    /// <param name="budget">Ends the work.</param>
    public CountGraph? ApplyTo(CountGraph graph, int maxItems, Budget budget)
    {
        var root = graph[graph.Root].ToArray();
        if (root.Length == 0)
            return graph;

        // What has nothing to do with the sum stays beside it, so that sums in separate parts do not multiply.
        var holdsAny = NodesHolding(graph, Output.IsNone ? Literals : [.. Literals, Output], out var isHeld);
        var bundle = graph.Add([.. root.Where(item => Holds(item, holdsAny, isHeld)), GraphItem.End()]);
        var branches = new List<GraphItem>();
        bool?[] outcomes = Output.IsNone ? [true] : KeepsOutput ? [true, false] : [true, false, null];
        foreach (var isReached in outcomes)
        {
            var node = Output.IsNone ? bundle : WithOutput(graph, bundle, isReached);
            if (node != None && isReached is { } side)
            {
                if (Unfold(graph, node, side, maxItems, budget) is not { } unfolded)
                    return null;
                node = unfolded;
            }

            branches.AddRange(node == None ? [] : [GraphItem.Part(node), GraphItem.End()]);
        }

        var beside = root.Where(item => !Holds(item, holdsAny, isHeld));
        graph.Add(branches.Count == 0 ? [] : [GraphItem.Part(graph.Add([.. branches])), .. beside]);
        budget.Spend(graph.ItemCount);
        return graph.Pruned();
    }

    private static bool Holds(GraphItem item, bool[] nodes, bool[] variables) => item.Kind switch
    {
        ItemKind.Part => nodes[item.Value],
        ItemKind.Literal => variables[item.Value >> 1],
        ItemKind.Free => variables[item.Value],
        _ => false,
    };

    private static bool[] NodesHolding(CountGraph graph, Literal[] literals, out bool[] isHeld)
    {
        isHeld = new bool[graph.VariableCount];
        foreach (var literal in literals)
            isHeld[literal.Variable] = true;
        var holds = new bool[graph.NodeCount];
        for (var node = 0; node < holds.Length; node++)
        {
            foreach (var item in graph[node])
                holds[node] |= Holds(item, holds, isHeld);
        }

        return holds;
    }

    private int? Unfold(CountGraph graph, int node, bool isReached, int maxItems, Budget budget)
    {
        var weights = new long[2 * graph.VariableCount];
        foreach (var (literal, weight) in Literals.Zip(Weights))
            weights[literal.NegatedIf(!isReached).Code] += weight;
        var bound = isReached ? Bound : Weights.Sum() - Bound + 1;
        return new SumUnfolding(graph, weights, budget).AtLeast(node, bound, maxItems);
    }

    /// <summary>The models of a node in which the output has a value, or with null those that leave it free.</summary>
    private int WithOutput(CountGraph graph, int root, bool? value)
    {
        var holdsOutput = NodesHolding(graph, [Output], out var isOutput);
        var copies = new int[root + 1];
        var kept = new FlatList<GraphItem>();
        for (var node = 0; node <= root; node++)
        {
            kept.Clear();
            for (var items = holdsOutput[node] ? graph[node] : []; !items.IsEmpty;)
            {
                var start = kept.Count;
                var fits = true;
                foreach (var item in GraphItem.TakeBranch(ref items))
                    fits &= Holds(item, holdsOutput, isOutput) ? TryKeep(item) : Keep(item);
                kept.Truncate(fits ? kept.Count : start);
            }

            copies[node] = kept.Count == 0 ? None : graph.Add(kept.Span);
        }

        return copies[root];

        bool TryKeep(GraphItem item) => item.Kind switch
        {
            ItemKind.Part => copies[item.Value] != None && Keep(GraphItem.Part(copies[item.Value])),
            ItemKind.Literal => item.Value == Output.Code == value && Keep(item),
            _ => value is null || (KeepsOutput && Keep(GraphItem.Of(Output.NegatedIf(value == false)))),
        };

        bool Keep(GraphItem item)
        {
            kept.Add(item);
            return true;
        }
    }
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// The cheapest models of a graph. A branch costs the sum of its items and a node the least of its branches, which is
/// one pass up. One pass down then gives the cheapest model with each literal. With no costs but those that forbid
/// literals, that tells which literals are still possible.
/// </summary>
internal sealed class GraphCosts
{
    /// <summary>The cost of what is impossible. All other costs together must be less.</summary>
    public const long Forbidden = 1L << 61;

    private readonly CountGraph _graph;
    private readonly long[] _costs;
    private readonly long[] _least;

    /// <param name="graph">The models.</param>
    /// <param name="costs">For each literal. None is negative.</param>
    public GraphCosts(CountGraph graph, long[] costs)
    {
        _graph = graph;
        _costs = costs;
        _least = new long[graph.NodeCount];
        for (var node = 0; node < _least.Length; node++)
        {
            var least = Forbidden;
            var cost = 0L;
            foreach (var item in graph[node])
            {
                cost = Math.Min(Forbidden, cost + CostOf(item));
                if (item.Kind != ItemKind.EndOfBranch)
                    continue;
                least = Math.Min(least, cost);
                cost = 0;
            }

            _least[node] = least;
        }
    }

    public long Least => _least[^1];

    /// <summary>For each askable literal, the least cost of a model that has it.</summary>
    public long[] LeastWithEach()
    {
        var withEach = new long[_costs.Length];
        Array.Fill(withEach, Forbidden);

        // The least cost of a whole model that passes through each node.
        var through = new long[_least.Length];
        Array.Fill(through, Forbidden);
        through[^1] = Least;
        for (var node = _graph.Root; node >= 0; node--)
        {
            for (var items = through[node] < Forbidden ? _graph[node] : []; !items.IsEmpty;)
            {
                var branch = GraphItem.TakeBranch(ref items);
                var cost = CostOf(branch);
                if (cost < Forbidden)
                    Note(branch, through[node] - _least[node] + cost, through, withEach);
            }
        }

        return withEach;
    }

    /// <summary>Whether each askable variable is true in the first cheapest model. There must be one.</summary>
    public bool[] CheapestModel()
    {
        var isTrue = new bool[_graph.VariableCount];
        for (var open = new Stack<int>([_graph.Root]); open.TryPop(out var node);)
        {
            var items = _graph[node];
            var branch = GraphItem.TakeBranch(ref items);
            while (CostOf(branch) > _least[node])
                branch = GraphItem.TakeBranch(ref items);
            foreach (var item in branch)
            {
                var settled = item.Kind == ItemKind.Free ? AffordableSides(item, slack: 0) : item;
                if (settled.Kind == ItemKind.Part)
                    open.Push(settled.Value);
                else if (settled.Kind == ItemKind.Literal)
                    isTrue[settled.Value / 2] = settled.Value % 2 == 0;
            }
        }

        return isTrue;
    }

    /// <summary>
    /// The graph without the branches that alone cost more than a slack above the least. With no slack that leaves just
    /// the cheapest models, whose tie a further cost can break; and with a negative one, no model.
    /// </summary>
    public CountGraph Within(long slack)
    {
        var cheapest = new CountGraph(_graph.VariableCount);
        var kept = new FlatList<GraphItem>();
        for (var node = 0; node < _least.Length; node++)
        {
            kept.Clear();
            for (var items = _least[node] < Forbidden ? _graph[node] : []; !items.IsEmpty;)
            {
                var branch = GraphItem.TakeBranch(ref items);
                if (CostOf(branch) >= Math.Min(Forbidden, _least[node] + slack + 1))
                    continue;
                foreach (var item in branch)
                    kept.Add(item.Kind == ItemKind.Free ? AffordableSides(item, slack) : item);
            }

            cheapest.Add(kept.Span);
        }

        return cheapest.Pruned();
    }

    private GraphItem AffordableSides(GraphItem free, long slack)
    {
        var literal = Literal.Positive(free.Value);
        var surplus = _costs[literal.Code] - _costs[(~literal).Code];
        return Math.Abs(surplus) <= slack ? free : GraphItem.Of(literal.NegatedIf(surplus > 0));
    }

    private long CostOf(GraphItem item) => item.Kind switch
    {
        ItemKind.Part => _least[item.Value],
        ItemKind.Literal => _costs[item.Value],
        ItemKind.Free => Math.Min(_costs[2 * item.Value], _costs[(2 * item.Value) + 1]),
        _ => 0,
    };

    private long CostOf(ReadOnlySpan<GraphItem> branch)
    {
        var cost = 0L;
        foreach (var item in branch)
            cost = Math.Min(Forbidden, cost + CostOf(item));
        return cost;
    }

    private void Note(ReadOnlySpan<GraphItem> branch, long total, long[] through, long[] withEach)
    {
        foreach (var item in branch)
        {
            if (item.Kind == ItemKind.Part)
            {
                through[item.Value] = Math.Min(through[item.Value], total);
            }
            else if (item.Kind == ItemKind.Literal)
            {
                withEach[item.Value] = Math.Min(withEach[item.Value], total);
            }
            else if (item.Kind == ItemKind.Free)
            {
                for (var code = 2 * item.Value; code <= (2 * item.Value) + 1; code++)
                    withEach[code] = Math.Min(withEach[code], total - CostOf(item) + _costs[code]);
            }
        }
    }
}

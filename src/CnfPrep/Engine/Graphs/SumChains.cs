using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>One way to decide the head of a chain.</summary>
/// <param name="Settled">The items that it sets, in one; null if there are none.</param>
/// <param name="Gain">What they add to the sum.</param>
/// <param name="Next">What is left to decide.</param>
internal readonly record struct ChainStep(GraphItem? Settled, long Gain, Chain Next);

/// <summary>Parts and free variables that are still to be decided, as a list that others share.</summary>
internal sealed class Chain(int number, GraphItem head, Chain? tail, long least, long greatest, int whole)
{
    /// <summary>Chains are numbered from 0, each after its tail.</summary>
    public int Number => number;

    public GraphItem Head => head;

    /// <summary>Null for the chain in which nothing is left.</summary>
    public Chain? Tail => tail;

    public long Least => least;

    public long Greatest => greatest;

    /// <summary>The node of all its models.</summary>
    public int Whole => whole;

    public ChainStep[]? Steps { get; set; }
}

/// <summary>
/// Takes the parts of a graph's branches one after another, so that a sum can be followed through the graph as through
/// a decision diagram. The least and the greatest sum of each chain are exact.
/// </summary>
internal sealed class SumChains
{
    private readonly CountGraph _graph;
    private readonly long[] _weights;
    private readonly Budget _budget;
    private readonly Reach[] _reaches;
    private readonly Chain _nothing;
    private readonly Dictionary<(GraphItem, Chain), Chain> _chains = [];
    private readonly Dictionary<GraphItem, Shape[]> _shapes = [];

    /// <param name="graph">It takes new nodes.</param>
    /// <param name="weights">For each literal. None is negative, and they add up to at most 2^60.</param>
    /// <param name="budget">Counts the work.</param>
    public SumChains(CountGraph graph, long[] weights, Budget budget)
    {
        _graph = graph;
        _weights = weights;
        _budget = budget;
        _reaches = new Reach[graph.NodeCount];
        for (var node = 0; node < _reaches.Length; node++)
            _reaches[node] = ReachOf(graph[node]);
        budget.Spend(graph.ItemCount / 4);
        _nothing = new Chain(0, default, null, 0, 0, graph.Add(GraphItem.End()));
    }

    public Chain Of(int node) => Before(GraphItem.Part(node), _nothing);

    public ChainStep[] StepsOf(Chain chain) => chain.Steps ??= NewSteps(chain);

    private Reach ReachOf(GraphItem item) => item.Kind switch
    {
        ItemKind.Part => _reaches[item.Value],
        ItemKind.Literal => new(_weights[item.Value], _weights[item.Value], 0),
        ItemKind.Free => new(
            Math.Min(_weights[2 * item.Value], _weights[(2 * item.Value) + 1]),
            Math.Max(_weights[2 * item.Value], _weights[(2 * item.Value) + 1]),
            1),
        _ => default,
    };

    private Reach ReachOf(ReadOnlySpan<GraphItem> items)
    {
        var node = new Reach(GraphCosts.Forbidden, -1, 0);
        while (!items.IsEmpty)
        {
            var branch = new Reach(0, 0, 1);
            foreach (var item in GraphItem.TakeBranch(ref items))
            {
                var (least, greatest, size) = ReachOf(item);
                branch = new(branch.Least + least, branch.Greatest + greatest, branch.Size + size);
            }

            node = new(
                Math.Min(node.Least, branch.Least), Math.Max(node.Greatest, branch.Greatest), node.Size + branch.Size);
        }

        return node;
    }

    private Chain Before(GraphItem head, Chain tail)
    {
        if (_chains.TryGetValue((head, tail), out var known))
            return known;
        _budget.Spend(20);
        var reach = ReachOf(head);
        var whole = _graph.Add(head, GraphItem.Part(tail.Whole), GraphItem.End());
        return _chains[(head, tail)] = new Chain(
            _chains.Count + 1, head, tail, reach.Least + tail.Least, reach.Greatest + tail.Greatest, whole);
    }

    private Chain Before(GraphItem[] heads, Chain tail)
    {
        for (var index = heads.Length - 1; index >= 0; index--)
            tail = Before(heads[index], tail);
        return tail;
    }

    private ChainStep[] NewSteps(Chain chain)
    {
        var tail = chain.Tail!;
        if (chain.Head.Kind == ItemKind.Free)
        {
            var literal = Literal.Positive(chain.Head.Value);
            return [Deciding(~literal), Deciding(literal)];
        }

        if (!_shapes.TryGetValue(chain.Head, out var shapes))
            _shapes[chain.Head] = shapes = ShapesOf(chain.Head);
        return Array.ConvertAll(shapes, shape => new ChainStep(shape.Settled, shape.Gain, Before(shape.Open, tail)));

        ChainStep Deciding(Literal literal) => new(GraphItem.Of(literal), _weights[literal.Code], tail);
    }

    private Shape[] ShapesOf(GraphItem head)
    {
        var shapes = new List<Shape>();
        for (ReadOnlySpan<GraphItem> items = _graph[head.Value].ToArray(); !items.IsEmpty;)
            shapes.Add(ShapeOf(GraphItem.TakeBranch(ref items).ToArray()));
        return [.. shapes];
    }

    private Shape ShapeOf(GraphItem[] branch)
    {
        var settled = Array.FindAll(branch, item => ReachOf(item).Spread == 0);

        // Wide spreads come first, since they decide most. A part that outweighs the others comes last, where nothing
        // follows it that would tell its shared nodes apart.
        var open = branch.Where(item => ReachOf(item).Spread > 0).ToList();
        var size = open.Sum(item => ReachOf(item).Size);
        GraphItem[] ordered =
            [.. open.OrderBy(item => 2 * ReachOf(item).Size > size).ThenByDescending(item => ReachOf(item).Spread)];

        var isPlain = settled.Length <= 2 && settled[^1] == GraphItem.End();
        var cube = !isPlain ? GraphItem.Part(_graph.Add(settled)) : settled.Length == 2 ? settled[0] : (GraphItem?)null;
        return new Shape(cube, settled.Sum(item => ReachOf(item).Least), ordered);
    }

    /// <summary>
    /// The least and the greatest sum of an item's models, and its size if nothing in it were shared.
    /// </summary>
    private readonly record struct Reach(long Least, long Greatest, double Size)
    {
        public long Spread => Greatest - Least;
    }

    /// <summary>A branch as the items whose sum is settled, in one; that sum; and the others in their order.</summary>
    private sealed record Shape(GraphItem? Settled, long Gain, GraphItem[] Open);
}

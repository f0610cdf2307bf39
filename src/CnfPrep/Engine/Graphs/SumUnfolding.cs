using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Keeps those models of a graph whose weights reach a bound. The parts of a branch are taken one after another, and a
/// new node stands for what is still to be decided, with what is left of the bound. That is the key of a pseudo-Boolean
/// counter's cache; but here the formula has been searched just once, and the least and greatest sums of each rest are
/// exact. So a bound that is sure to be met leads straight to the old nodes, and bounds that keep the same models share
/// a node.
/// </summary>
internal sealed class SumUnfolding
{
    /// <summary>In the place of a node that would have no model.</summary>
    public const int None = -1;

    private const long Beyond = 1L << 62;

    private readonly CountGraph _graph;
    private readonly long[] _weights;
    private readonly Budget _budget;
    private readonly Reach[] _reaches;
    private readonly Rest _nothing;
    private readonly Dictionary<(GraphItem, Rest), Rest> _rests = [];
    private readonly Dictionary<GraphItem, Shape[]> _shapes = [];
    private readonly FlatList<GraphItem> _items = new();

    /// <param name="graph">It takes the new nodes.</param>
    /// <param name="weights">For each literal. None is negative, and they add up to at most 2^60.</param>
    /// <param name="budget">Ends the work.</param>
    public SumUnfolding(CountGraph graph, long[] weights, Budget budget)
    {
        _graph = graph;
        _weights = weights;
        _budget = budget;
        _reaches = new Reach[graph.NodeCount];
        for (var node = 0; node < _reaches.Length; node++)
            _reaches[node] = ReachOf(graph[node]);
        budget.Spend(graph.ItemCount / 4);
        _nothing = new Rest(default, null, 0, 0, graph.Add(GraphItem.End()));
    }

    /// <summary>The node of the models that are kept, or <see cref="None"/>; or null if a limit is reached.</summary>
    public int? AtLeast(int root, long bound, int maxItems)
    {
        var first = Before(GraphItem.Part(root), _nothing);
        var open = new Stack<(Rest Pending, long Needed)>([(first, bound)]);
        while (open.TryPeek(out var state))
        {
            if (_graph.ItemCount > maxItems || _budget.IsExhausted)
                return null;
            var waiting = open.Count;
            if (!TryFind(state.Pending, state.Needed, out _))
            {
                foreach (var (_, gain, next) in state.Pending.Branches ??= BranchesOf(state.Pending))
                {
                    if (!TryFind(next, state.Needed - gain, out _))
                        open.Push((next, state.Needed - gain));
                }

                if (open.Count == waiting)
                    Join(state.Pending, state.Needed);
            }

            if (open.Count == waiting)
                open.Pop();
        }

        TryFind(first, bound, out var result);
        return result.Value;
    }

    private static bool TryFind(Rest rest, long needed, out BoundInterval<long, int> found)
    {
        if (needed > rest.Least && needed <= rest.Greatest)
            return rest.Known.TryFind(needed, out found);
        found = needed <= rest.Least ? new(-Beyond, rest.Least, rest.Whole) : new(rest.Greatest + 1, Beyond, None);
        return true;
    }

    private void Join(Rest rest, long needed)
    {
        var low = -Beyond;
        var high = Beyond;
        _items.Clear();
        foreach (var (settled, gain, next) in rest.Branches!)
        {
            TryFind(next, needed - gain, out var child);
            low = Math.Max(low, child.Low + gain);
            high = Math.Min(high, child.High + gain);
            if (child.Value == None)
                continue;
            if (settled is { } item)
                _items.Add(item);
            _items.AddRange([GraphItem.Part(child.Value), GraphItem.End()]);
        }

        _budget.Spend(4 * rest.Branches.Length);
        var isOnlyChild = _items.Count == 2;
        rest.Known.Add(new(low, high, isOnlyChild ? _items[0].Value : _graph.Add(_items.Span)));
    }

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
        var node = new Reach(Beyond, -1, 0);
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

    private Rest Before(GraphItem head, Rest tail)
    {
        if (_rests.TryGetValue((head, tail), out var known))
            return known;
        _budget.Spend(20);
        var reach = ReachOf(head);
        var whole = _graph.Add(head, GraphItem.Part(tail.Whole), GraphItem.End());
        return _rests[(head, tail)] = new Rest(
            head, tail, reach.Least + tail.Least, reach.Greatest + tail.Greatest, whole);
    }

    private (GraphItem? Settled, long Gain, Rest Next)[] BranchesOf(Rest rest)
    {
        var tail = rest.Tail!;
        if (rest.Head.Kind == ItemKind.Free)
        {
            var literal = Literal.Positive(rest.Head.Value);
            return [Deciding(~literal), Deciding(literal)];
        }

        if (!_shapes.TryGetValue(rest.Head, out var shapes))
            _shapes[rest.Head] = shapes = ShapesOf(rest.Head);
        return Array.ConvertAll(shapes, shape => (shape.Settled, shape.Gain, Before(shape.Open, tail)));

        (GraphItem?, long, Rest) Deciding(Literal literal) => (GraphItem.Of(literal), _weights[literal.Code], tail);
    }

    private Rest Before(GraphItem[] heads, Rest tail)
    {
        for (var index = heads.Length - 1; index >= 0; index--)
            tail = Before(heads[index], tail);
        return tail;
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

    /// <summary>Parts and free variables that are still to be decided, as a list that others share.</summary>
    private sealed class Rest(GraphItem head, Rest? tail, long least, long greatest, int whole)
    {
        public GraphItem Head => head;

        public Rest? Tail => tail;

        public long Least => least;

        public long Greatest => greatest;

        /// <summary>The node of all its models.</summary>
        public int Whole => whole;

        public (GraphItem? Settled, long Gain, Rest Next)[]? Branches { get; set; }

        public BoundIntervals<long, int> Known => field ??= new();
    }
}

using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Keeps those models of a graph whose weights reach a bound. A new node stands for a chain that is yet to be decided,
/// with what is left of the bound. That is the key of a pseudo-Boolean counter's cache; but here the formula has been
/// searched just once, and the least and greatest sums of each chain are exact. So a bound that is sure to be met leads
/// straight to the old nodes, and bounds that keep the same models share a node.
/// </summary>
/// <param name="graph">It takes the new nodes.</param>
/// <param name="weights">For each literal. None is negative, and they add up to at most 2^60.</param>
/// <param name="budget">Ends the work.</param>
internal sealed class SumUnfolding(CountGraph graph, long[] weights, Budget budget)
{
    /// <summary>In the place of a node that would have no model.</summary>
    public const int None = -1;

    private const long Beyond = 1L << 62;

    private readonly SumChains _chains = new(graph, weights, budget);
    private readonly List<BoundIntervals<long, int>> _known = [];
    private readonly FlatList<GraphItem> _items = new();

    /// <summary>The node of the models that are kept, or <see cref="None"/>; or null if a limit is reached.</summary>
    public int? AtLeast(int root, long bound, int maxItems)
    {
        var first = _chains.Of(root);
        var open = new Stack<(Chain Pending, long Needed)>([(first, bound)]);
        while (open.TryPeek(out var state))
        {
            if (graph.ItemCount > maxItems || budget.IsExhausted)
                return null;
            var waiting = open.Count;
            if (!TryFind(state.Pending, state.Needed, out _))
            {
                foreach (var (_, gain, next) in _chains.StepsOf(state.Pending))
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

    private BoundIntervals<long, int> KnownOf(Chain chain)
    {
        while (_known.Count <= chain.Number)
            _known.Add(new());
        return _known[chain.Number];
    }

    private bool TryFind(Chain chain, long needed, out BoundInterval<long, int> found)
    {
        if (needed > chain.Least && needed <= chain.Greatest)
            return KnownOf(chain).TryFind(needed, out found);
        found = needed <= chain.Least ? new(-Beyond, chain.Least, chain.Whole) : new(chain.Greatest + 1, Beyond, None);
        return true;
    }

    private void Join(Chain chain, long needed)
    {
        var low = -Beyond;
        var high = Beyond;
        var steps = _chains.StepsOf(chain);
        _items.Clear();
        foreach (var (settled, gain, next) in steps)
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

        budget.Spend(4 * steps.Length);
        var isOnlyChild = _items.Count == 2;
        KnownOf(chain).Add(new(low, high, isOnlyChild ? _items[0].Value : graph.Add(_items.Span)));
    }
}

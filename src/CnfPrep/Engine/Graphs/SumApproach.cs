namespace CnfPrep.Engine;

/// <summary>
/// Finds the model of a graph whose weights come nearest to a bound without passing it, which is a subset-sum problem.
/// The search goes depth first through the chains, and drops a state that cannot leave a smaller gap than the best so
/// far. Where there are many sums, one of the first models hits the bound. The remainders show when none can, as with
/// prices that end in 99.
/// </summary>
internal sealed class SumApproach
{
    private readonly CountGraph _graph;
    private readonly long[] _weights;
    private readonly long _unit;
    private readonly Budget _budget;
    private readonly Residues[] _ofNodes;
    private readonly List<Residues?> _ofChains = [];

    /// <param name="graph">It is used up. Each of its nodes has a model.</param>
    /// <param name="weights">For each literal. None is negative, and they add up to at most 2^60.</param>
    /// <param name="budget">Ends the work.</param>
    public SumApproach(CountGraph graph, long[] weights, Budget budget)
    {
        _graph = graph;
        _unit = Math.Max(1, weights.Aggregate(0L, CommonDivisor));
        _weights = Array.ConvertAll(weights, weight => weight / _unit);
        _budget = budget;
        _ofNodes = new Residues[graph.NodeCount];
        for (var node = 0; node < _ofNodes.Length; node++)
            _ofNodes[node] = ResiduesOf(graph[node]);
    }

    /// <summary>Whether each variable is true in that model; or null if the budget runs out.</summary>
    /// <param name="most">The bound. Some model keeps it.</param>
    public bool[]? Nearest(long most)
    {
        var root = _graph.Root;
        var chains = new SumChains(_graph, _weights, _budget);
        var first = PartialModelOf(chains.Of(root), most / _unit, settled: null, before: null);
        var open = new Stack<PartialModel>([first]);
        var seen = new HashSet<(int Chain, long Room)>();
        var following = new List<PartialModel>();
        PartialModel? best = null;
        while (best?.Gap != first.Gap && open.TryPop(out var state))
        {
            if (_budget.IsExhausted)
                return null;
            if (state.Gap >= best?.Gap || !seen.Add((state.Chain.Number, state.Room)))
                continue;
            if (state.Chain.Tail is null)
            {
                best = state;
                continue;
            }

            following.Clear();
            foreach (var (settled, gain, next) in chains.StepsOf(state.Chain))
            {
                if (gain + next.Least <= state.Room)
                    following.Add(PartialModelOf(next, state.Room - gain, settled, state));
            }

            _budget.Spend(20 * (following.Count + 1));
            foreach (var next in following.OrderByDescending(next => (next.Gap, next.Eccentricity)))
                open.Push(next);
        }

        return ModelOf(best!);
    }

    private static long CommonDivisor(long first, long second) =>
        second == 0 ? first : CommonDivisor(second, first % second);

    private bool[] ModelOf(PartialModel last)
    {
        var items = new List<GraphItem>();
        for (var state = last; state is not null; state = state.Before)
        {
            if (state.Settled is { } item)
                items.Add(item);
        }

        _graph.Add([.. items, GraphItem.End()]);
        return new GraphCosts(_graph, _weights).CheapestModel();
    }

    private PartialModel PartialModelOf(Chain chain, long room, GraphItem? settled, PartialModel? before)
    {
        var gap = room >= chain.Greatest ? room - chain.Greatest : ResiduesOf(chain).GapBelow(room);
        return new PartialModel(chain, room, gap, settled, before);
    }

    private Residues ResiduesOf(Chain chain)
    {
        while (_ofChains.Count <= chain.Number)
            _ofChains.Add(null);
        if (_ofChains[chain.Number] is { } known)
            return known;

        // A chain is younger than its tail, and may be too long for recursion.
        var unknown = new Stack<Chain>();
        for (; chain.Tail is not null && _ofChains[chain.Number] is null; chain = chain.Tail)
            unknown.Push(chain);
        var residues = _ofChains[chain.Number] ?? Residues.Of(0);
        foreach (var longer in unknown)
            _ofChains[longer.Number] = residues = Plus(residues, longer.Head);
        return residues;
    }

    private Residues ResiduesOf(ReadOnlySpan<GraphItem> items)
    {
        var node = default(Residues);
        while (!items.IsEmpty)
        {
            var branch = Residues.Of(0);
            foreach (var item in GraphItem.TakeBranch(ref items))
                branch = Plus(branch, item);
            node = node.Or(branch);
        }

        return node;
    }

    private Residues Plus(Residues sums, GraphItem item) => item.Kind switch
    {
        ItemKind.Part => sums.Plus(_ofNodes[item.Value]),
        ItemKind.Literal => sums.Plus(_weights[item.Value]),
        ItemKind.Free => sums.Plus(_weights[2 * item.Value]).Or(sums.Plus(_weights[(2 * item.Value) + 1])),
        _ => sums,
    };

    /// <summary>A partial model. None of its completions comes nearer to the bound than the gap.</summary>
    private sealed record PartialModel(Chain Chain, long Room, long Gap, GraphItem? Settled, PartialModel? Before)
    {
        /// <summary>Sums lie densest in the middle of their range, where this is 0.</summary>
        public double Eccentricity =>
            Math.Abs(((double)(Room - Chain.Least) / (Chain.Greatest - Chain.Least + 1)) - 0.5);
    }
}

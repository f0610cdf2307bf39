using System.Numerics;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// The counts of a graph's nodes and branches, for going down from the root. Taking each branch in proportion to its
/// count draws every model with the same chance, and adding the counts up on the way gives each literal's share.
/// </summary>
internal sealed class GraphWalk
{
    private const int WordBits = 64;

    private readonly CountGraph _graph;
    private readonly BigInteger[] _counts;

    // For each node, where each branch ends among 2^64 equal parts of its count. The last is left out.
    private readonly ulong[]?[] _ends;

    public GraphWalk(CountGraph graph, CancellationToken cancellation)
    {
        _graph = graph;
        _counts = new BigInteger[graph.NodeCount];
        _ends = new ulong[]?[graph.NodeCount];
        for (var node = 0; node < _counts.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var items = graph[node]; !items.IsEmpty;)
                _counts[node] += CountOf(GraphItem.TakeBranch(ref items));
        }
    }

    public BigInteger Total => _counts[^1];

    /// <summary>Sets one bit in the word of each askable variable that is true. There must be a model.</summary>
    public void Draw(ulong[] words, int bit, ref SeededRandom random)
    {
        var open = new Stack<int>([_graph.Root]);
        while (open.TryPop(out var node))
        {
            var items = _graph[node];
            for (var skipped = DrawBranch(node, ref random); skipped > 0; skipped--)
                GraphItem.TakeBranch(ref items);
            foreach (var item in items)
            {
                if (item.Kind == ItemKind.EndOfBranch)
                    break;
                if (item.Kind == ItemKind.Part)
                    open.Push(item.Value);
                else if (item.Kind == ItemKind.Free)
                    words[item.Value] |= (random.Next() >> 63) << bit;
                else
                    words[item.Value >> 1] |= (ulong)(~item.Value & 1) << bit;
            }
        }
    }

    /// <summary>For each askable variable, the number of models in which it is true.</summary>
    public BigInteger[] CountsWithEach(CancellationToken cancellation)
    {
        var withEach = new BigInteger[_graph.VariableCount];

        // The ways to make a whole model of one of a node's.
        var outside = new BigInteger[_counts.Length];
        outside[^1] = 1;
        for (var node = _graph.Root; node >= 0; node--)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var items = outside[node].IsZero ? [] : _graph[node]; !items.IsEmpty;)
            {
                var branch = GraphItem.TakeBranch(ref items);
                var through = outside[node] * CountOf(branch);
                foreach (var item in through.IsZero ? [] : branch)
                {
                    if (item.Kind == ItemKind.Part)
                        outside[item.Value] += through / _counts[item.Value];
                    else if (item.Kind == ItemKind.Free)
                        withEach[item.Value] += through >> 1;
                    else if (item.Kind == ItemKind.Literal && item.Value % 2 == 0)
                        withEach[item.Value / 2] += through;
                }
            }
        }

        return withEach;
    }

    private static BigInteger Below(BigInteger limit, ref SeededRandom random)
    {
        var bits = (int)limit.GetBitLength();
        while (true)
        {
            var drawn = BigInteger.Zero;
            for (var length = 0; length < bits; length += WordBits)
                drawn = (drawn << WordBits) + random.Next();
            drawn &= (BigInteger.One << bits) - 1;
            if (drawn < limit)
                return drawn;
        }
    }

    private BigInteger CountOf(ReadOnlySpan<GraphItem> branch)
    {
        var product = BigInteger.One;
        var free = 0;
        foreach (var item in branch)
        {
            if (item.Kind == ItemKind.Part)
                product *= _counts[item.Value];
            free += item.Kind == ItemKind.Free ? 1 : item.Kind == ItemKind.EndOfBranch ? item.Value : 0;
        }

        return product << free;
    }

    /// <summary>The counts up to the end of each branch, for those that some model lies behind.</summary>
    private List<BigInteger> SumsOf(int node)
    {
        var sums = new List<BigInteger>();
        var sum = BigInteger.Zero;
        for (var items = _graph[node]; !items.IsEmpty;)
            sums.Add(sum += CountOf(GraphItem.TakeBranch(ref items)));
        return sums.FindAll(reached => reached < sum);
    }

    private int DrawBranch(int node, ref SeededRandom random)
    {
        var ends = _ends[node] ??= [.. SumsOf(node).Select(sum => (ulong)((sum << WordBits) / _counts[node]))];
        if (ends.Length == 0)
            return 0;
        var part = random.Next();
        var branch = 0;
        while (branch < ends.Length && ends[branch] < part)
            branch++;
        if (branch == ends.Length || ends[branch] != part)
            return branch;

        // A branch ends inside this very part, so more bits have to decide.
        var position = ((part * _counts[node]) + Below(_counts[node], ref random)) >> WordBits;
        return SumsOf(node).Count(sum => sum <= position);
    }
}

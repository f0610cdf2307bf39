using System.Numerics;
using System.Runtime.CompilerServices;

namespace CnfPrep.Engine;

/// <summary>Counts a graph's models under assumptions. Any number of threads may use it.</summary>
internal sealed class GraphCounts
{
    /// <summary>
    /// A longer count is worked out again each time. Keeping each of a chain would take quadratic memory.
    /// </summary>
    public const int MaxKeptBits = 8192;

    private readonly CountGraph _graph;
    private readonly int[] _lastUsers;

    // Each node's count with nothing assumed. It serves again wherever no assumption reaches the node.
    private readonly BigInteger?[] _kept;

    public GraphCounts(CountGraph graph, CancellationToken cancellation)
    {
        _graph = graph;
        _lastUsers = new int[graph.NodeCount];
        _kept = new BigInteger?[graph.NodeCount];
        for (var node = 0; node < graph.NodeCount; node++)
        {
            foreach (var item in graph[node])
            {
                if (item.Kind == ItemKind.Part)
                    _lastUsers[item.Value] = node;
            }
        }

        Total = Recount(new bool[2 * graph.VariableCount], keeps: true, cancellation);
    }

    public BigInteger Total { get; }

    /// <param name="isAssumed">For each literal.</param>
    /// <param name="cancellation">Ends the count with an exception.</param>
    public BigInteger Under(bool[] isAssumed, CancellationToken cancellation)
    {
        if (Total > ulong.MaxValue)
            return Recount(isAssumed, keeps: false, cancellation);

        // No part of a model has more models than the whole, so machine words hold every count that matters.
        var counts = new ulong[_graph.NodeCount];
        for (var node = 0; node < counts.Length; node++)
            counts[node] = CountOf<ulong>(_graph[node], isAssumed, counts);
        return counts[^1];
    }

    // Until the JIT has optimised it, each generic operator is a call, and a session's early counts take ten times as
    // long.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T CountOf<T>(ReadOnlySpan<GraphItem> items, bool[] isAssumed, T[] counts)
        where T : IBinaryInteger<T>
    {
        var sum = T.Zero;
        var product = T.One;
        var free = 0;
        foreach (var item in items)
        {
            var value = item.Value;
            if (item.Kind == ItemKind.Part)
            {
                product = product == T.One ? counts[value] : product * counts[value];
            }
            else if (item.Kind == ItemKind.EndOfBranch)
            {
                sum = T.IsZero(sum) ? product << (free + value) : sum + (product << (free + value));
                product = T.One;
                free = 0;
            }
            else if (item.Kind == ItemKind.Literal)
            {
                product = isAssumed[value ^ 1] ? T.Zero : product;
            }
            else if (!isAssumed[2 * value] && !isAssumed[(2 * value) + 1])
            {
                free++;
            }
        }

        return sum;
    }

    private static bool IsTouched(ReadOnlySpan<GraphItem> items, bool[] isAssumed, bool[] isChanged)
    {
        foreach (var item in items)
        {
            var isTouched = item.Kind switch
            {
                ItemKind.Literal => isAssumed[item.Value ^ 1],
                ItemKind.Free => isAssumed[2 * item.Value] || isAssumed[(2 * item.Value) + 1],
                ItemKind.Part => isChanged[item.Value],
                _ => false,
            };
            if (isTouched)
                return true;
        }

        return false;
    }

    private BigInteger Recount(bool[] isAssumed, bool keeps, CancellationToken cancellation)
    {
        var counts = new BigInteger[_graph.NodeCount];
        var isChanged = new bool[counts.Length];
        for (var node = 0; node < counts.Length; node++)
        {
            isChanged[node] = IsTouched(_graph[node], isAssumed, isChanged);
            if (!isChanged[node] && _kept[node] is { } kept)
            {
                counts[node] = kept;
                continue;
            }

            cancellation.ThrowIfCancellationRequested();
            counts[node] = CountOf(_graph[node], isAssumed, counts);
            if (keeps && counts[node].GetBitLength() <= MaxKeptBits)
                _kept[node] = counts[node];
            foreach (var item in _graph[node])
            {
                if (item.Kind == ItemKind.Part && _lastUsers[item.Value] == node)
                    counts[item.Value] = default;
            }
        }

        return counts[^1];
    }
}

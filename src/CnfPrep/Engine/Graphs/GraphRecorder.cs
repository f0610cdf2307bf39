using System.Numerics;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Writes down the trace of a count, which is its graph.</summary>
/// <param name="variableCount">Those of the formula.</param>
/// <param name="maxWords">Past this many numbers it gives up.</param>
internal sealed class GraphRecorder(int variableCount, int maxWords)
{
    // What a node takes beside its items, with the count that will be kept for it.
    private const int WordsPerNode = 12;

    // The branches of the components that are being counted, innermost last.
    private readonly FlatList<GraphItem> _open = new();
    private long _numberWords;

    /// <summary>Null if it has given up.</summary>
    public CountGraph? Graph { get; private set; } = maxWords > 0 ? new(variableCount) : null;

    public int OpenLength => _open.Count;

    public int NodeCount => Graph?.NodeCount ?? 0;

    public void Add(GraphItem item)
    {
        if (Graph is not null)
            _open.Add(item);
    }

    /// <summary>Drops a branch that has no model, with the nodes that were made for it.</summary>
    public void DropBranch(int openLength, int nodeCount)
    {
        _open.Truncate(openLength);
        Graph?.Truncate(nodeCount);
    }

    /// <summary>Makes a node of the branches from a position on.</summary>
    public int CloseNode(int openLength, BigInteger models)
    {
        Graph?.Add(_open.Span[openLength..]);
        _open.Truncate(openLength);
        _numberWords += WordsPerNode + (Math.Min(models.GetBitLength(), GraphCounts.MaxKeptBits) >> 5);
        if (Graph?.ItemCount + _numberWords > maxWords)
            Graph = null;
        return NodeCount - 1;
    }
}

using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// The trace of a count: for each component its branches, and for each branch the askable literals that it set, the
/// askable variables that it left free, and its parts. A count under more assumptions is then one pass from the leaves
/// up. Once it is finished, any number of threads may use it.
/// </summary>
/// <param name="maxWords">Past this many numbers it gives up, and is no longer <see cref="IsWhole"/>.</param>
internal sealed class CountGraph(int maxWords)
{
    private const int TagBits = 2;
    private const int WordsPerNode = 12;

    // The branches of the components that are being counted, innermost last.
    private readonly FlatList<int> _open = new();
    private FlatList<int> _items = new();
    private List<(int End, BigInteger Models)> _nodes = [];
    private long _numberWords;

    private enum Tag
    {
        Literal,
        Free,
        Part,

        /// <summary>With the number of free variables that are not listed.</summary>
        EndOfBranch,
    }

    public bool IsWhole { get; private set; } = maxWords > 0;

    public int OpenLength => _open.Count;

    public int NodeCount => _nodes.Count;

    public void AddLiteral(Literal literal) => Add(Tag.Literal, literal.Code);

    public void AddFree(int variable) => Add(Tag.Free, variable);

    public void AddPart(int node) => Add(Tag.Part, node);

    public void EndBranch(int unlistedFree) => Add(Tag.EndOfBranch, unlistedFree);

    /// <summary>Drops a branch that has no model, with the nodes that were made for it.</summary>
    public void DropBranch(int openLength, int nodeCount)
    {
        _open.Truncate(openLength);
        if (nodeCount >= _nodes.Count)
            return;
        _nodes.RemoveRange(nodeCount, _nodes.Count - nodeCount);
        _items.Truncate(nodeCount == 0 ? 0 : _nodes[^1].End);
    }

    /// <summary>Makes a node of the branches from a position on.</summary>
    public int CloseNode(int openLength, BigInteger models)
    {
        if (IsWhole)
        {
            _items.AddRange(_open.Span[openLength..]);
            _nodes.Add((_items.Count, models));
            _numberWords += WordsPerNode + (models.GetBitLength() >> 5);
        }

        _open.Truncate(openLength);
        if (IsWhole && _items.Count + _numberWords > maxWords)
            GiveUp();
        return _nodes.Count - 1;
    }

    /// <summary>The last node's count under assumptions, given as whether each literal is assumed.</summary>
    public BigInteger Count(bool[] isAssumed, CancellationToken cancellation)
    {
        var changed = new BigInteger?[_nodes.Count];
        var start = 0;
        for (var node = 0; node < changed.Length; start = _nodes[node++].End)
        {
            var items = _items.Slice(start, _nodes[node].End - start);
            if (!IsTouched(items, isAssumed, changed))
                continue;
            cancellation.ThrowIfCancellationRequested();
            changed[node] = Recount(items, isAssumed, changed);
        }

        return changed[^1] ?? _nodes[^1].Models;
    }

    private static (Tag Tag, int Value) Read(int item) => ((Tag)(item & ((1 << TagBits) - 1)), item >> TagBits);

    private static bool IsTouched(ReadOnlySpan<int> items, bool[] isAssumed, BigInteger?[] changed)
    {
        foreach (var item in items)
        {
            var (tag, value) = Read(item);
            var isTouched = tag switch
            {
                Tag.Literal => isAssumed[value ^ 1],
                Tag.Free => isAssumed[2 * value] || isAssumed[(2 * value) + 1],
                Tag.Part => changed[value].HasValue,
                _ => false,
            };
            if (isTouched)
                return true;
        }

        return false;
    }

    private BigInteger Recount(ReadOnlySpan<int> items, bool[] isAssumed, BigInteger?[] changed)
    {
        var sum = BigInteger.Zero;
        var product = BigInteger.One;
        var free = 0;
        foreach (var item in items)
        {
            var (tag, value) = Read(item);
            if (tag == Tag.Literal && isAssumed[value ^ 1])
            {
                product = BigInteger.Zero;
            }
            else if (tag == Tag.Free && !isAssumed[2 * value] && !isAssumed[(2 * value) + 1])
            {
                free++;
            }
            else if (tag == Tag.Part && !product.IsZero)
            {
                product *= changed[value] ?? _nodes[value].Models;
            }
            else if (tag == Tag.EndOfBranch)
            {
                sum += product << (free + value);
                product = BigInteger.One;
                free = 0;
            }
        }

        return sum;
    }

    private void Add(Tag tag, int value)
    {
        if (IsWhole)
            _open.Add((value << TagBits) | (int)tag);
    }

    private void GiveUp()
    {
        IsWhole = false;
        _items = new();
        _nodes = [];
    }
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

internal enum ItemKind
{
    /// <summary>With its code.</summary>
    Literal,

    /// <summary>With a variable that may have either value.</summary>
    Free,

    /// <summary>With an earlier node.</summary>
    Part,

    /// <summary>With the number of free variables that are not listed.</summary>
    EndOfBranch,
}

/// <summary>One entry of a branch, in one word.</summary>
internal readonly record struct GraphItem(int Word)
{
    private const int KindBits = 2;

    public ItemKind Kind => (ItemKind)(Word & ((1 << KindBits) - 1));

    public int Value => Word >> KindBits;

    public static GraphItem Of(ItemKind kind, int value) => new((value << KindBits) | (int)kind);

    public static GraphItem Of(Literal literal) => Of(ItemKind.Literal, literal.Code);

    public static GraphItem Part(int node) => Of(ItemKind.Part, node);

    public static GraphItem End(int unlistedFree = 0) => Of(ItemKind.EndOfBranch, unlistedFree);

    /// <summary>Takes the next branch off a node's items, with its end.</summary>
    public static ReadOnlySpan<GraphItem> TakeBranch(scoped ref ReadOnlySpan<GraphItem> items)
    {
        var length = 1;
        while (items[length - 1].Kind != ItemKind.EndOfBranch)
            length++;
        var branch = items[..length];
        items = items[length..];
        return branch;
    }
}

/// <summary>
/// All models of a formula as a decision-DNNF. A node is a choice among branches that share no model. A branch sets
/// literals, leaves variables free, and has parts that share no variable. Each askable variable occurs exactly once on
/// the way to a model, so counts and costs follow in one pass from the leaves up. Any number of threads may read it.
/// </summary>
internal sealed class CountGraph(int variableCount)
{
    private readonly FlatList<GraphItem> _items = new();
    private readonly FlatList<int> _ends = new();

    public int VariableCount => variableCount;

    public int NodeCount => _ends.Count;

    public int ItemCount => _items.Count;

    /// <summary>The last node. It has at most one branch.</summary>
    public int Root => NodeCount - 1;

    public ReadOnlySpan<GraphItem> this[int node]
    {
        get
        {
            var start = node == 0 ? 0 : _ends[node - 1];
            return _items.Slice(start, _ends[node] - start);
        }
    }

    public int Add(params ReadOnlySpan<GraphItem> items)
    {
        _items.AddRange(items);
        _ends.Add(_items.Count);
        return Root;
    }

    public void Truncate(int nodeCount)
    {
        if (nodeCount >= NodeCount)
            return;
        _ends.Truncate(nodeCount);
        _items.Truncate(nodeCount == 0 ? 0 : _ends[nodeCount - 1]);
    }

    /// <summary>A copy with only the nodes that the root leads to.</summary>
    public CountGraph Pruned()
    {
        var isUsed = new bool[NodeCount];
        isUsed[Root] = true;
        for (var node = Root; node >= 0; node--)
        {
            foreach (var item in isUsed[node] ? this[node] : [])
            {
                if (item.Kind == ItemKind.Part)
                    isUsed[item.Value] = true;
            }
        }

        var pruned = new CountGraph(variableCount);
        var numbers = new int[NodeCount];
        for (var node = 0; node < NodeCount; node++)
        {
            if (!isUsed[node])
                continue;
            foreach (var item in this[node])
                pruned._items.Add(item.Kind == ItemKind.Part ? GraphItem.Part(numbers[item.Value]) : item);
            numbers[node] = pruned.Add();
        }

        return pruned;
    }
}

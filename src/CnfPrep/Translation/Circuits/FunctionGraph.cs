using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Translation;

/// <summary>
/// Small functions of free variables and of each other. Constants are folded, and a function that is there already is
/// shared. A node gets a variable and clauses only when they are asked for. Node 0 is the constant false.
/// </summary>
internal sealed class FunctionGraph
{
    private readonly Covers _covers;
    private readonly FlatList<Cut> _nodes = new();
    private readonly FlatList<int> _variables = new();
    private readonly HashIndex _known = new();
    private readonly FlatList<int> _open = new();

    /// <param name="covers">For the clauses.</param>
    /// <param name="lastFreeVariable">The nodes' own variables come after it.</param>
    public FunctionGraph(Covers covers, int lastFreeVariable)
    {
        _covers = covers;
        LastVariable = lastFreeVariable;
        Add(default, WordName.False);
    }

    /// <summary>They define every variable but the free ones.</summary>
    public ClauseList Clauses { get; } = new();

    public int LastVariable { get; private set; }

    public Literal Free(int variable) => Add(default, variable);

    /// <summary>A cut's function of some terms, which its leaves index.</summary>
    public Literal Apply(in Cut cut, Literal[] terms)
    {
        Span<int> leaves = stackalloc int[cut.Count];
        var count = 0;
        foreach (var leaf in cut.Leaves)
            count = terms[leaf].Variable == 0 ? count : Cut.Insert(leaves, count, terms[leaf].Variable);
        leaves = leaves[..count];

        Span<ulong> inputs = stackalloc ulong[cut.Count];
        for (var index = 0; index < inputs.Length; index++)
        {
            var term = terms[cut.Leaves[index]];
            var input = term.Variable == 0 ? 0 : TruthTable.Inputs[leaves.IndexOf(term.Variable)];
            inputs[index] = term.IsNegative ? ~input : input;
        }

        // A function and its negation are one node.
        var function = TruthTable.Compose(cut.Function, inputs);
        var isNegated = (function & 1) == 1;
        return NodeOf(new Cut(isNegated ? ~function : function, leaves).Reduced()).NegatedIf(isNegated);
    }

    /// <summary>A term's DIMACS literal, or one of <see cref="WordName"/>'s constants.</summary>
    public int Encode(Literal term)
    {
        _open.Add(term.Variable);
        while (_open.Count > 0)
        {
            var node = _open[_open.Count - 1];
            var before = _open.Count;
            foreach (var leaf in _variables[node] == 0 ? _nodes[node].Leaves : [])
            {
                if (_variables[leaf] == 0)
                    _open.Add(leaf);
            }

            if (_open.Count == before && _variables[_open.Pop()] == 0)
                Define(node);
        }

        return term.Signed(_variables[term.Variable]);
    }

    private Literal NodeOf(in Cut cut)
    {
        if (cut.Count < 2)
            return Literal.Positive(cut.Count == 0 ? 0 : cut.Leaves[0]);
        ref var known = ref _known.FindOrAdd(cut.Hash, out var exists);
        if (exists && _nodes[known].IsSame(cut))
            return Literal.Positive(known);
        known = _nodes.Count;
        return Add(cut, variable: 0);
    }

    private Literal Add(in Cut cut, int variable)
    {
        _nodes.Add(cut);
        _variables.Add(variable);
        return Literal.Positive(_nodes.Count - 1);
    }

    private void Define(int node)
    {
        _variables[node] = ++LastVariable;
        AddImplications(_nodes[node], _nodes[node].Function, LastVariable);
        AddImplications(_nodes[node], ~_nodes[node].Function, -LastVariable);
    }

    private void AddImplications(in Cut cut, ulong function, int implied)
    {
        Span<int> clause = stackalloc int[1 + cut.Count];
        clause[0] = implied;
        foreach (var product in _covers.Of(function))
        {
            var length = 1;
            for (var input = 0; input < cut.Count; input++)
            {
                var signs = (product >> (2 * input)) & 3;
                if (signs != 0)
                    clause[length++] = signs == 1 ? -_variables[cut.Leaves[input]] : _variables[cut.Leaves[input]];
            }

            Clauses.AddWithinLimits(clause[..length]);
        }
    }
}

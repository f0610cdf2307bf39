using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Translation;

/// <summary>
/// Numbers clauses over terms. A compound term in one gets a helper variable, which is defined in both directions,
/// so that each assignment to the user's variables has exactly one to the helpers.
/// </summary>
internal sealed class ClauseOutput(TermGraph graph, TermSizes sizes)
{
    private readonly int[] _helperNumbers = new int[graph.NodeCount];
    private readonly FlatList<Literal> _helpers = new();
    private readonly FlatList<Literal> _clause = new();
    private readonly FlatList<int> _numbers = new();

    public ClauseList Clauses { get; } = new();

    public int VariableCount => graph.VariableCount + _helpers.Count;

    /// <summary>Adds a clause without its repeats, unless it is a tautology.</summary>
    public void Add(params ReadOnlySpan<Literal> terms)
    {
        _clause.Clear();
        _clause.AddRange(terms);
        var length = SortedLiterals.Normalise(_clause.Span);
        if (length < 0)
            return;
        if (Clauses.Count == Limits.MaxClauses || length > Limits.MaxLiterals - Clauses.LiteralCount)
        {
            throw new CnfException(
                ModelCodes.PastLimit,
                "The rules are too large to translate. Split the model, or simplify its largest rules.");
        }

        _numbers.Clear();
        foreach (var term in _clause.Slice(0, length))
            _numbers.Add(term.Signed(NumberOf(term)));
        Clauses.Add(_numbers.Span);
    }

    /// <summary>A term as a bit of a named number.</summary>
    public int BitOf(Literal term) => term.Signed(TermGraph.IsConstant(term) ? WordName.True : NumberOf(term));

    public void DefineHelpers(CancellationToken cancellation)
    {
        var parts = new FlatList<Literal>();
        var open = new FlatList<Literal>();
        for (var next = 0; next < _helpers.Count; next++)
        {
            cancellation.ThrowIfCancellationRequested();
            var helper = _helpers[next];
            if (TermClauses.IsConjunction(graph, helper))
            {
                DefineConjunction(helper, parts, open);
                continue;
            }

            foreach (var signed in (ReadOnlySpan<Literal>)[helper, ~helper])
            {
                TermClauses.Fill(graph, signed, parts);
                for (ReadOnlySpan<Literal> rest = parts.Span; !rest.IsEmpty;)
                {
                    open.AddRange(TermClauses.Take(ref rest));
                    open.Add(~signed);
                    Add(open.Span);
                    open.Clear();
                }
            }
        }
    }

    /// <summary>Conjunctions inside it that nothing else uses need no helper of their own.</summary>
    private void DefineConjunction(Literal helper, FlatList<Literal> longClause, FlatList<Literal> open)
    {
        longClause.Clear();
        longClause.Add(helper);
        open.AddRange(graph.OperandsOf(helper));
        while (open.Count > 0)
        {
            var operand = open.Pop();
            if (TermClauses.IsConjunction(graph, operand) && !sizes.IsShared(operand))
            {
                open.AddRange(graph.OperandsOf(operand));
                continue;
            }

            Add(~helper, operand);
            longClause.Add(~operand);
        }

        Add(longClause.Span);
    }

    private int NumberOf(Literal term)
    {
        if (!TermClauses.IsCompound(graph, term))
            return graph.NumberOf(term);
        ref var number = ref _helperNumbers[term.Variable];
        if (number == 0)
        {
            _helpers.Add(Literal.Positive(term.Variable));
            number = VariableCount;
        }

        return number;
    }
}

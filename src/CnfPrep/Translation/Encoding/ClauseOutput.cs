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
    private readonly List<Literal> _sums = [];
    private int _defined;

    public ClauseList Clauses { get; } = new();

    public int VariableCount => graph.VariableCount + _helpers.Count;

    private HelperMark Mark => new(Clauses.Count, VariableCount + 1);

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

    /// <summary>
    /// The kept sums come last, and of those the weighted ones, so that a counter can leave them out.
    /// </summary>
    public HelperTable DefineHelpers(CancellationToken cancellation)
    {
        var start = new HelperMark(Clauses.Count, graph.VariableCount + 1);
        DefineWaitingHelpers(cancellation);

        var kept = new List<KeptSum>();
        foreach (var sum in _sums.OrderBy(sum => graph.SumOf(sum).Addends[0].Weight > 1))
        {
            var (addends, bound) = graph.SumOf(sum);
            int[] literals = [.. addends.Select(addend => BitOf(addend.Term))];
            kept.Add(
                new KeptSum(BitOf(sum), literals, [.. addends.Select(addend => (long)addend.Weight)], bound, Mark));
            var encoding = graph.OperandsOf(sum)[0];
            Add(~sum, encoding);
            Add(sum, ~encoding);
            DefineWaitingHelpers(cancellation);
        }

        return new HelperTable(start, Mark, [.. kept]);
    }

    private void DefineWaitingHelpers(CancellationToken cancellation)
    {
        var parts = new FlatList<Literal>();
        var open = new FlatList<Literal>();
        for (; _defined < _helpers.Count; _defined++)
        {
            cancellation.ThrowIfCancellationRequested();
            var helper = _helpers[_defined];
            if (graph.KindOf(helper) == TermKind.Sum)
                PutOff(helper);
            else if (TermClauses.IsConjunction(graph, helper))
                DefineConjunction(helper, parts, open);
            else
                DefineBothWays(helper, parts, open);
        }
    }

    // Its addends are defined now, since they stay when its clauses are left out.
    private void PutOff(Literal sum)
    {
        _sums.Add(sum);
        foreach (var addend in graph.SumOf(sum).Addends)
            NumberOf(addend.Term);
    }

    private void DefineBothWays(Literal helper, FlatList<Literal> parts, FlatList<Literal> clause)
    {
        foreach (var signed in (ReadOnlySpan<Literal>)[helper, ~helper])
        {
            TermClauses.Fill(graph, signed, parts);
            for (ReadOnlySpan<Literal> rest = parts.Span; !rest.IsEmpty;)
            {
                clause.AddRange(TermClauses.Take(ref rest));
                clause.Add(~signed);
                Add(clause.Span);
                clause.Clear();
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
        if (graph.KindOf(term) <= TermKind.Variable)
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

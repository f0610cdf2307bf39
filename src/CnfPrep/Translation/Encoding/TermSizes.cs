using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Translation;

/// <summary>
/// What each term costs in literals: multiplied out into plain clauses, and with a helper variable for each node.
/// </summary>
internal sealed class TermSizes
{
    private const long Huge = 1 << 30;
    private const int HelperCost = 2;

    // Costs are in fractions of a literal, since a shared node's cost is divided among its users.
    private const int Scale = 64;

    // Up to this, a shared term is written out again rather than hidden behind a helper.
    private const int ShortClause = 16;

    private readonly int[] _uses;
    private readonly long[] _costs;
    private readonly (int Clauses, int Literals)[] _plain;

    public TermSizes(TermGraph graph, IEnumerable<Literal> roots)
    {
        _uses = new int[graph.NodeCount];
        _costs = new long[graph.NodeCount];
        _plain = new (int, int)[2 * graph.NodeCount];
        foreach (var root in roots)
            _uses[root.Variable]++;
        for (var node = graph.NodeCount - 1; node > 0; node--)
        {
            if (_uses[node] <= 0)
                continue;
            foreach (var operand in graph.OperandsOf(Literal.Positive(node)))
                _uses[operand.Variable]++;
        }

        var clauses = new FlatList<Literal>();
        for (var node = 1; node < graph.NodeCount; node++)
        {
            if (_uses[node] > 0)
                Measure(graph, Literal.Positive(node), clauses);
        }
    }

    public bool IsShared(Literal term) => _uses[term.Variable] > 1;

    public bool IsShortClause(Literal term) => _plain[term.Code] is { Clauses: 1, Literals: <= ShortClause };

    /// <summary>Whether a disjunction of terms is no larger as plain clauses than with helpers.</summary>
    public bool IsBestPlain(ReadOnlySpan<Literal> clause)
    {
        var withHelpers = 0L;
        foreach (var term in clause)
            withHelpers += Scale + ShareOf(term);
        var literals = PlainSizeOf(clause).Literals;
        return literals < Huge && (Scale * literals <= withHelpers || literals <= ShortClause / 2);
    }

    private long ShareOf(Literal term) => _costs[term.Variable] / _uses[term.Variable];

    private (long Clauses, long Literals) PlainSizeOf(ReadOnlySpan<Literal> clause)
    {
        var clauses = 1L;
        var literals = 0L;
        foreach (var term in clause)
        {
            var size = _plain[term.Code];
            literals = Math.Min(Huge, (literals * size.Clauses) + (size.Literals * clauses));
            clauses = Math.Min(Huge, clauses * size.Clauses);
        }

        return (clauses, literals);
    }

    private void Measure(TermGraph graph, Literal term, FlatList<Literal> clauses)
    {
        if (!TermClauses.IsCompound(graph, term))
        {
            _plain[term.Code] = _plain[(~term).Code] = (1, 1);
            return;
        }

        var cost = (long)Scale * HelperCost;
        foreach (var signed in (ReadOnlySpan<Literal>)[term, ~term])
        {
            TermClauses.Fill(graph, signed, clauses);
            cost += (long)Scale * clauses.Count;
            ref var plain = ref _plain[signed.Code];
            for (ReadOnlySpan<Literal> rest = clauses.Span; !rest.IsEmpty;)
            {
                var size = PlainSizeOf(TermClauses.Take(ref rest));
                plain.Clauses = (int)Math.Min(Huge, plain.Clauses + size.Clauses);
                plain.Literals = (int)Math.Min(Huge, plain.Literals + size.Literals);
            }
        }

        foreach (var operand in graph.OperandsOf(term))
            cost += ShareOf(operand);
        _costs[term.Variable] = cost;
    }
}

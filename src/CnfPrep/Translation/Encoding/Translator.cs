using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Translation;

/// <summary>
/// The one translation of terms into clauses. It takes a required term apart from the top for as long as that is free,
/// and then writes each disjunction as plain clauses or with helpers, whichever is smaller. The helpers' definitions
/// constrain nothing, so they belong to no rule.
/// </summary>
internal sealed class Translator
{
    // A helper costs four literals for each conjunct, so copying up to three others beside each is no dearer.
    private const int MaxCopied = 3;

    private readonly TermGraph _graph;
    private readonly TermSizes _sizes;
    private readonly PlainExpansion _plain;

    // Disjunctions of terms that are still to be written, each after a None.
    private readonly FlatList<Literal> _open = new();
    private readonly FlatList<Literal> _clause = new();
    private readonly FlatList<Literal> _parts = new();

    /// <param name="graph">Holds the terms.</param>
    /// <param name="roots">All that will be required.</param>
    public Translator(TermGraph graph, IEnumerable<Literal> roots)
    {
        _graph = graph;
        _sizes = new TermSizes(graph, roots);
        Output = new ClauseOutput(graph, _sizes);
        _plain = new PlainExpansion(graph, Output);
    }

    public ClauseOutput Output { get; }

    public void Require(Literal root)
    {
        if (root == TermGraph.False)
            Output.Add();
        if (TermGraph.IsConstant(root))
            return;

        _open.AddRange([Literal.None, root]);
        while (_open.Count > 0)
        {
            TakeFlatClause();
            if (IsOverVariables())
                Output.Add(_clause.Span);
            else if (_sizes.IsBestPlain(_clause.Span))
                _plain.Write(_clause.Span);
            else if (!TrySplit())
                Output.Add(_clause.Span);
        }
    }

    private bool IsOverVariables()
    {
        foreach (var term in _clause)
        {
            if (TermClauses.IsCompound(_graph, term))
                return false;
        }

        return true;
    }

    private void TakeFlatClause()
    {
        _clause.Clear();
        while (_open.Pop() is { IsNone: false } term)
        {
            if (!TermClauses.IsConjunction(_graph, ~term) || (_sizes.IsShared(term) && !_sizes.IsShortClause(term)))
            {
                _clause.Add(term);
                continue;
            }

            foreach (var operand in _graph.OperandsOf(term))
                _open.Add(~operand);
        }
    }

    /// <summary>Replaces the clause's only compound term by each of that term's clauses in turn.</summary>
    private bool TrySplit()
    {
        var compound = Literal.None;
        foreach (var term in _clause)
        {
            if (!TermClauses.IsCompound(_graph, term))
                continue;
            if (!compound.IsNone || _sizes.IsShared(term))
                return false;
            compound = term;
        }

        if (_clause.Count - 1 > (TermClauses.IsConjunction(_graph, compound) ? MaxCopied : 0))
            return false;

        TermClauses.Fill(_graph, compound, _parts);
        for (ReadOnlySpan<Literal> rest = _parts.Span; !rest.IsEmpty;)
        {
            _open.Add(Literal.None);
            _open.AddRange(TermClauses.Take(ref rest));
            foreach (var term in _clause)
            {
                if (term != compound)
                    _open.Add(term);
            }
        }

        return true;
    }
}

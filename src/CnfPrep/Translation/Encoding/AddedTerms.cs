using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>
/// Terms over the variables of a formula that is translated already, and their clauses beside its own.
/// </summary>
internal sealed class AddedTerms
{
    private readonly Dictionary<int, Literal> _terms = [];
    private readonly List<int> _variables = [];

    public TermGraph Graph { get; } = new();

    /// <summary>Clauses in whose every model some limits hold. Their helpers come after a variable.</summary>
    public static ClauseList ClausesOf(SumLimit[] limits, int lastVariable, CancellationToken cancellation)
    {
        var terms = new AddedTerms();
        var roots = Array.ConvertAll(
            limits, limit => WeightedSum.AtMost(terms.Graph, limit.Most, terms.AddendsOf(limit.Sum)).Term);
        return terms.ClausesOf(roots, lastVariable, cancellation);
    }

    public Literal TermOf(int literal)
    {
        if (!_terms.TryGetValue(Math.Abs(literal), out var term))
        {
            _terms[Math.Abs(literal)] = term = Graph.NewVariable();
            _variables.Add(Math.Abs(literal));
        }

        return term.NegatedIf(literal < 0);
    }

    public Addend[] AddendsOf(LinearForm sum) =>
        [.. sum.Literals.Zip(sum.Weights, (literal, weight) => new Addend(weight, TermOf(literal)))];

    /// <summary>The helpers are defined by the terms' variables, so they change no count.</summary>
    /// <param name="roots">They hold in every model of the clauses.</param>
    /// <param name="lastVariable">The helpers are numbered after it.</param>
    /// <param name="cancellation">Ends the work with an exception.</param>
    public ClauseList ClausesOf(Literal[] roots, int lastVariable, CancellationToken cancellation)
    {
        var translator = new Translator(Graph, roots);
        foreach (var root in roots)
            translator.Require(root);
        translator.Output.DefineHelpers(cancellation);

        var clauses = new ClauseList();
        foreach (var clause in translator.Output.Clauses)
            clauses.Add(Array.ConvertAll(clause.ToArray(), Renumbered));
        return clauses;

        int Renumbered(int literal) => Math.Sign(literal) * NumberOf(Math.Abs(literal));

        int NumberOf(int own) => own <= _variables.Count ? _variables[own - 1] : lastVariable + own - _variables.Count;
    }
}

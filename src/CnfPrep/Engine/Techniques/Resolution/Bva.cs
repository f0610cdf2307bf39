using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// <c>bva</c>. When the formula has a clause for every pairing of some literals with some remainders, a new
/// variable x can stand between them: (x ∨ literal) and (¬x ∨ remainder), a sum of clauses in place of a product.
/// Eliminating x gives the old clauses back, so the models over the old variables are the same.
/// </summary>
internal sealed class Bva(Toolbox tools) : ITechnique
{
    private readonly WorkingFormula _formula = tools.Formula;
    private readonly ProductSearch _search = new(tools.Formula);
    private readonly PriorityQueue<Literal, long> _queue = new();
    private readonly FlatList<Literal> _clause = new();

    public static TechniqueInfo Info => new(
        "bva",
        "Adds variables that factor out repeated patterns, such as at-most-one.",
        Keeps.Projection,
        tools => new Bva(tools));

    public void Run()
    {
        for (var code = 0; code < _formula.LiteralLimit; code++)
            Enqueue(new Literal(code));

        while (!_formula.ShouldStop && _formula.CanAddVariable && _queue.TryDequeue(out var literal, out var priority))
        {
            if (priority != PriorityOf(literal))
                Enqueue(literal);
            else if (_search.Find(literal, tools.Settings.MinFactoringGain))
                Factor(literal);
        }
    }

    // Commonest first. The code makes the order total.
    private long PriorityOf(Literal literal) => ((long)-_formula.Occurrences.Count(literal) << 32) | (uint)literal.Code;

    private void Enqueue(Literal literal)
    {
        // A product of n remainders and no more literals saves less than n².
        long count = _formula.Occurrences.Count(literal);
        if (count >= 3 && count * (count - 2) >= tools.Settings.MinFactoringGain)
            _queue.Enqueue(literal, PriorityOf(literal));
    }

    private void Factor(Literal seed)
    {
        var helper = _formula.AddVariable();
        foreach (var literal in _search.Factors)
            _formula.AddDefining([helper, literal]);

        foreach (var row in _search.SeedClauses)
        {
            _clause.Clear();
            _clause.Add(~helper);
            foreach (var literal in _formula[row])
            {
                if (literal != seed)
                    _clause.Add(literal);
            }

            _formula.AddDefining(_clause.Span);
        }

        foreach (var clause in _search.Product)
            _formula.RemoveImplied(clause);
        Enqueue(seed);
        Enqueue(helper);
        Enqueue(~helper);
    }
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// <c>vivify</c>. Assume a clause's literals false one by one and propagate through the other clauses. A literal
/// that is already false when its turn comes can go, since the clause is then false without it. On a conflict the
/// whole clause is implied, and goes. Each clause is tried once.
/// </summary>
internal sealed class Vivify(Toolbox tools) : ITechnique
{
    private readonly WorkingFormula _formula = tools.Formula;
    private readonly FlatList<ClauseRef> _candidates =
        tools.Formula.Scratch.NewList<ClauseRef>(tools.Formula.Clauses.ClauseCount);

    private readonly FlatList<ClauseRef> _superseded = new();
    private readonly FlatList<Literal> _assumed = new();

    public static TechniqueInfo Info => new(
        "vivify",
        "Shortens or removes clauses by propagation.",
        Keeps.AllModels,
        tools => new Vivify(tools));

    public void Run()
    {
        var clauses = _formula.Clauses;
        foreach (var clause in clauses)
        {
            if (!clauses.Has(clause, ClauseMarks.Vivification))
                _candidates.Add(clause);
        }

        if (_candidates.Count == 0)
            return;
        var lookahead = tools.NewLookahead(Extension.Asymmetric);
        new LeaveOneOut(_formula, lookahead, (clause, isImplied) => Test(clause, isImplied, lookahead.Propagator)).Run(
            _candidates.Span);

        // The longer versions stood in for the new clauses, which the lookahead does not know.
        foreach (var clause in _superseded)
            _formula.RemoveImplied(clause);
    }

    private void Test(ClauseRef clause, bool isImplied, Propagator propagator)
    {
        _formula.Clauses.Mark(clause, ClauseMarks.Vivification);
        if (isImplied)
        {
            _formula.RemoveImplied(clause);
            return;
        }

        _assumed.Clear();
        foreach (var literal in _formula[clause])
        {
            if (propagator.ReasonOf(literal).IsNone)
                _assumed.Add(literal);
        }

        if (_assumed.Count < _formula.Clauses.LengthOf(clause))
        {
            _formula.AddImplied(_assumed.Span);
            _superseded.Add(clause);
        }
    }
}

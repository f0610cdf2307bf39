using CnfPrep.Clauses;
using CnfPrep.Formulas;

namespace CnfPrep.Techniques;

/// <summary>
/// <c>vivify</c>. Assume a clause's literals false one by one and propagate through the other clauses. A literal
/// that is already false when its turn comes can go, since the clause is then false without it. On a conflict the
/// whole clause is implied, and goes. Each clause is tried once.
/// </summary>
internal sealed class Vivification(Toolbox tools) : ITechnique
{
    private readonly WorkingFormula _formula = tools.Formula;
    private readonly FlatList<ClauseRef> _candidates = new();
    private readonly FlatList<ClauseRef> _superseded = new();
    private readonly FlatList<Literal> _assumed = new();

    public void Run()
    {
        var clauses = _formula.Clauses;
        _candidates.Clear();
        foreach (var clause in clauses)
        {
            if (!clauses.Has(clause, ClauseMarks.Vivification))
                _candidates.Add(clause);
        }

        if (_candidates.Count == 0)
            return;
        new LeaveOneOut(_formula, tools.OpenLookahead(Extension.Asymmetric), Test).Run(_candidates.Span);

        // The longer versions stood in for the new clauses, which the lookahead does not know.
        foreach (var clause in _superseded)
            _formula.RemoveImplied(clause);
        _superseded.Clear();
    }

    private void Test(ClauseRef clause, bool isImplied)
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
            if (tools.Propagator.ReasonOf(literal).IsNone)
                _assumed.Add(literal);
        }

        if (_assumed.Count < _formula.Clauses.LengthOf(clause))
        {
            _formula.AddImplied(_assumed.Span);
            _superseded.Add(clause);
        }
    }
}

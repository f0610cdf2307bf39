using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Turns all binary clauses of a literal against its other clauses in one scan. One at a time, the clauses of a
/// large at-most-one constraint would each scan a long list.
/// </summary>
internal sealed class BinarySubsumption(WorkingFormula formula, bool subsumes, bool strengthens)
{
    private readonly LiteralSet _postponed = new();
    private readonly LiteralSet _partners = new();
    private readonly FlatList<ClauseRef> _others = new();
    private readonly FlatList<Literal> _shortened = new();

    public void Postpone(Literal literal)
    {
        _postponed.GrowTo(formula.LiteralLimit);
        _postponed.Add(literal);
    }

    public bool CheckNextPostponed()
    {
        if (!_postponed.TryPop(out var literal))
            return false;

        _partners.GrowTo(formula.LiteralLimit);
        _others.Clear();
        foreach (var occurrence in formula.Occurrences[literal])
        {
            if (!occurrence.IsBinary
                || (strengthens && _partners.Contains(~occurrence.Other))
                || !_partners.Add(occurrence.Other))
            {
                _others.Add(occurrence.Clause);
            }
        }

        formula.Budget.Spend(1 + (_partners.Count >> 1));
        foreach (var clause in _others)
            Check(clause);
        _partners.Clear();
        return true;
    }

    private void Check(ClauseRef clause)
    {
        var literals = formula[clause];
        formula.Budget.Spend(1 + (literals.Length >> 2));
        _shortened.Clear();
        foreach (var literal in literals)
        {
            if (subsumes && _partners.Contains(literal))
            {
                formula.RemoveImplied(clause);
                return;
            }

            if (!_partners.Contains(~literal))
                _shortened.Add(literal);
        }

        if (strengthens && _shortened.Count < literals.Length)
            formula.Replace(clause, _shortened.Span);
    }
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Fills a solver with the clauses nearest to one variable.</summary>
internal sealed class SweepArea(WorkingFormula formula, PartSolver part)
{
    private const int MaxOccurrences = 128;
    private const int MaxLength = 16;

    private readonly FlatList<Literal> _clause = new();

    /// <summary>The first this many variables have had their clauses taken in.</summary>
    public int InnerCount { get; private set; }

    public void Open(Literal centre, int maxClauses)
    {
        part.GrowTo(formula.VariableCount);
        part.ToInner(centre);
        var clauses = 0;
        for (InnerCount = 0; InnerCount < part.VariableCount && clauses < maxClauses; InnerCount++)
        {
            var literal = part.ToOuter(Literal.Positive(InnerCount));
            if (IsExpandable(literal))
                clauses += TakeIn(literal) + TakeIn(~literal);
        }

        formula.Budget.Spend(8L * clauses);
    }

    private bool IsExpandable(Literal literal) => formula.Occurrences.CountOfVariable(literal) <= MaxOccurrences;

    private int TakeIn(Literal listed)
    {
        var taken = 0;
        foreach (var occurrence in formula.Occurrences[listed])
        {
            var literals = formula[occurrence.Clause];
            if (literals.Length > MaxLength || WasTaken(literals))
                continue;
            _clause.Clear();
            foreach (var literal in literals)
                _clause.Add(part.ToInner(literal));
            part.Solver.AddClause(_clause.Span);
            taken++;
        }

        return taken;
    }

    private bool WasTaken(ReadOnlySpan<Literal> literals)
    {
        foreach (var literal in literals)
        {
            if ((uint)part.InnerVariableOf(literal) < InnerCount && IsExpandable(literal))
                return true;
        }

        return false;
    }
}

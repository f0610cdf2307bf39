using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Tells whether the other variables define one. Then no two models differ on it alone, and eliminating it keeps their
/// number. A gate shows that at once. Otherwise Padoa's test applies: two such models exist exactly when some model
/// satisfies each of the variable's clauses without it. The test sees only the clauses nearby, which can miss a
/// definition but not invent one.
/// </summary>
internal sealed class Definability(WorkingFormula formula)
{
    private const int AreaClauses = 200;
    private const int MaxConflicts = 100;

    // Most variables are not defined, and failed tests must not use up the steps that gates need.
    private const int FirstCredit = 200_000;
    private const int CreditPerDefinition = 50_000;

    private readonly DefinitionSearch _gates = new(formula.Budget);
    private readonly PartSolver _part = new(formula, literal => literal);
    private readonly FlatList<Literal> _clause = new();
    private long _credit = FirstCredit;

    /// <param name="pivot">The variable.</param>
    /// <param name="neighbourhood">Loaded with its clauses.</param>
    public bool IsDefined(Literal pivot, Neighbourhood neighbourhood) =>
        _gates.Find(neighbourhood.Bits, new bool[neighbourhood.Bits.Length])
            || (_credit > 0 && PassesPadoa(pivot, neighbourhood));

    private bool PassesPadoa(Literal pivot, Neighbourhood neighbourhood)
    {
        var spentBefore = formula.Budget.Spent;
        new SweepArea(formula, _part).Open(pivot, AreaClauses);
        foreach (var clause in neighbourhood.Clauses)
        {
            _clause.Clear();
            foreach (var literal in formula[clause])
            {
                if (literal.Variable != pivot.Variable)
                    _clause.Add(_part.ToInner(literal));
            }

            _part.Solver.AddClause(_clause.Span);
        }

        _part.Solver.ConflictLimit = MaxConflicts;
        var status = _part.Solver.Solve([], CancellationToken.None);
        _part.Clear();
        _credit +=
            (status == SolveStatus.Unsatisfiable ? CreditPerDefinition : 0) - (formula.Budget.Spent - spentBefore);
        return status == SolveStatus.Unsatisfiable;
    }
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Searches a working formula, with the variables that are left numbered anew at each load so that its tables stay dense.
/// </summary>
internal sealed class CompactSolver : IDerivationLog
{
    private const int Absent = -1;

    private readonly WorkingFormula _formula;
    private readonly CdclSearch _solver;
    private readonly FlatList<Literal> _clause = new();
    private int[] _innerVariables = [];
    private int[] _outerVariables = [];

    public CompactSolver(WorkingFormula formula, Budget budget)
    {
        _formula = formula;
        _solver = new CdclSearch(budget, formula.Lemmas is null ? null : this);
    }

    public long Conflicts => _solver.Conflicts;

    public int VariableCount => _outerVariables.Length;

    public SolveStatus Solve(Literal[] assumptions, long maxConflicts, CancellationToken cancellation)
    {
        _solver.ConflictLimit = maxConflicts;
        return _solver.Solve(Array.ConvertAll(assumptions, ToInner), cancellation);
    }

    public bool IsTrue(Literal literal) => IsLoaded(literal.Variable) ? _solver.IsTrue(ToInner(literal)) : literal.IsNegative;

    public Literal[] Failed() => Array.ConvertAll(_solver.Failed.ToArray(), ToOuter);

    /// <summary>Adds what search has found for good to the formula, and returns the learned clauses.</summary>
    public CarriedClauses HandOver()
    {
        var found = new CarriedClauses();
        _solver.ForEachClause((clause, tag) =>
        {
            if (!ClauseTag.IsGiven(tag))
                found.Add(clause, tag, ToOuter);
        });
        found.Take(tag => !ClauseTag.IsLearned(tag), (clause, _) =>
        {
            _formula.AddImplied(clause);
            if (clause.Length > 1)
                _formula.Lemmas?.Delete(clause);
        });
        return found;
    }

    public void Reload(Literal[] assumptions, CarriedClauses learned)
    {
        var standings = new Standing[_formula.VariableCount];
        foreach (var (inner, outer) in _outerVariables.Index())
            standings[outer] = _solver.Branching.StandingOf(inner);
        Load(assumptions, learned, variable => standings[variable]);
    }

    public void Load(Literal[] assumptions, CarriedClauses learned, Func<int, Standing> standingOf)
    {
        var assumed = assumptions.Select(literal => literal.Variable).ToHashSet();
        _outerVariables =
            [.. Enumerable.Range(0, _formula.VariableCount).Where(variable => _formula.Occurs(variable) || assumed.Contains(variable))];
        _innerVariables = new int[_formula.VariableCount];
        Array.Fill(_innerVariables, Absent);
        foreach (var (inner, outer) in _outerVariables.Index())
            _innerVariables[outer] = inner;

        _solver.ClearClauses();
        _solver.Reserve(VariableCount, ForEachClause);
        for (var inner = 0; inner < VariableCount; inner++)
            _solver.Activate(Literal.Positive(inner));
        ForEachClause(_solver.AddClause);
        learned.Take(ClauseTag.IsLearned, (clause, tag) =>
        {
            if (AreLoaded(clause))
                _solver.AddClause(Translated(clause, ToInner), tag);
            else
                _formula.Lemmas?.Delete(clause);
        });
        _solver.Branching.Adopt(Array.ConvertAll(_outerVariables, standingOf.Invoke));
    }

    void IDerivationLog.Add(ReadOnlySpan<Literal> clause) => _formula.Lemmas!.Add(Translated(clause, ToOuter));

    void IDerivationLog.Delete(ReadOnlySpan<Literal> clause) => _formula.Lemmas!.Delete(Translated(clause, ToOuter));

    private void ForEachClause(Action<ReadOnlySpan<Literal>> visit)
    {
        foreach (var clause in _formula.Clauses)
            visit(Translated(_formula[clause], ToInner));
    }

    private bool IsLoaded(int variable) => variable < _innerVariables.Length && _innerVariables[variable] != Absent;

    private bool AreLoaded(ReadOnlySpan<Literal> clause)
    {
        foreach (var literal in clause)
        {
            if (!IsLoaded(literal.Variable))
                return false;
        }

        return true;
    }

    private Literal ToInner(Literal outer) => Literal.Of(_innerVariables[outer.Variable], outer.IsNegative);

    private Literal ToOuter(Literal inner) => Literal.Of(_outerVariables[inner.Variable], inner.IsNegative);

    private Span<Literal> Translated(ReadOnlySpan<Literal> clause, Func<Literal, Literal> translate)
    {
        _clause.Clear();
        foreach (var literal in clause)
            _clause.Add(translate(literal));
        return _clause.Span;
    }
}

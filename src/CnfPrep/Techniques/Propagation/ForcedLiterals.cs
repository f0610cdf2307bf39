using CnfPrep.Clauses;
using CnfPrep.Formulas;
using CnfPrep.Solving;

namespace CnfPrep.Techniques;

/// <summary>
/// <c>backbone</c>. A literal whose negation has no model holds in every model, so it can be added as a unit. Unlike probing,
/// this asks a solver for the whole formula. Each model that it finds clears all variables on which it differs from the first.
/// </summary>
internal sealed class ForcedLiterals(Toolbox tools) : ITechnique
{
    // So that one hard variable does not use up the budget.
    private const long StepsPerVariable = 2_000_000;

    private readonly WorkingFormula _formula = tools.Formula;
    private readonly PartSolver _part = new(tools.Formula, literal => literal);

    public void Run()
    {
        _part.GrowTo(_formula.VariableCount);
        var solver = _part.Solver;
        ForEachClause(solver.AddClause);
        var probe = new ModelProbe(solver, solver, _part.VariableCount, ForEachClause);
        var version = _formula.Version;
        if (probe.MoveTo([], CancellationToken.None))
            FindUnits(probe);
        else if (!probe.GaveUp)
            Add([]);

        _part.Clear();
        tools.ApplyFindings(foundUnits: _formula.Version != version);
    }

    private void FindUnits(ModelProbe probe)
    {
        var isOpen = new bool[_part.VariableCount];
        for (var variable = isOpen.Length - 1; variable >= 0 && !_formula.ShouldStop; variable--)
        {
            var held = Literal.Of(variable, !probe.Holds(Literal.Positive(variable)));
            if (isOpen[variable] || IsUnitAlready(_part.ToOuter(held)))
                continue;
            _part.Solver.LastStep = _formula.Budget.Spent + StepsPerVariable;
            if (!probe.Allows([~held], CancellationToken.None) && !probe.GaveUp)
                Add([_part.ToOuter(held)]);
            foreach (var flipped in probe.Flips)
                isOpen[flipped.Variable] = true;
        }
    }

    private bool IsUnitAlready(Literal literal)
    {
        foreach (var occurrence in _formula.Occurrences[literal])
        {
            if (_formula[occurrence.Clause].Length == 1)
                return true;
        }

        return false;
    }

    private void Add(ReadOnlySpan<Literal> implied)
    {
        _part.PublishLemmas();
        _formula.AddImplied(implied);
    }

    private void ForEachClause(Action<ReadOnlySpan<Literal>> visit)
    {
        var inner = new FlatList<Literal>();
        foreach (var clause in _formula.Clauses)
        {
            inner.Clear();
            foreach (var literal in _formula[clause])
                inner.Add(_part.ToInner(literal));
            visit(inner.Span);
        }

        _formula.Budget.Spend(_formula.Clauses.ClauseCount);
    }
}

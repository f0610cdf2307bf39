using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// <c>backbone</c>. A literal whose negation has no model holds in every model, so it can be added as a unit. Unlike
/// probing, this asks a solver for the whole formula. Each model that it finds clears all variables on which it differs
/// from the first.
/// </summary>
internal sealed class Backbone(Toolbox tools) : ITechnique
{
    // So that one hard variable does not use up the budget.
    private const long StepsPerVariable = 2_000_000;

    private readonly WorkingFormula _formula = tools.Formula;
    private readonly PartSolver _part = new(tools.Formula, literal => literal);

    public static TechniqueInfo Info => new(
        "backbone",
        "Fixes the literals that hold in every model, by solving.",
        Keeps.Count,
        tools => new Backbone(tools));

    public void Run()
    {
        _part.GrowTo(_formula.VariableCount);
        var solver = _part.Solver;
        ForEachClause(solver.AddClause);
        var nearby = new NearbyModels(solver, _part.VariableCount, ForEachClause);
        var version = _formula.Version;
        if (nearby.MoveTo([], CancellationToken.None))
            FindUnits(nearby);
        else if (!nearby.GaveUp)
            Refute();

        _part.Clear();
        tools.ApplyFindings(foundUnits: _formula.Version != version);
    }

    private void FindUnits(NearbyModels nearby)
    {
        var isOpen = new bool[_part.VariableCount];
        for (var variable = isOpen.Length - 1; variable >= 0 && !_formula.ShouldStop; variable--)
        {
            var held = Literal.Of(variable, !nearby.Holds(Literal.Positive(variable)));
            if (isOpen[variable])
                continue;
            _part.Solver.LastStep = _formula.Budget.Spent + StepsPerVariable;
            if (!nearby.Allows([~held], CancellationToken.None) && !nearby.GaveUp)
            {
                _part.PublishLemmas();
                _formula.AddUnit(_part.ToOuter(held));
            }

            foreach (var flipped in nearby.Flips)
                isOpen[flipped.Variable] = true;
        }
    }

    private void Refute()
    {
        _part.PublishLemmas();
        _formula.AddImplied([]);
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

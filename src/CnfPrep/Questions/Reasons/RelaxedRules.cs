using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>A rulebook with some choices, in a solver of its own in which some rules may be broken.</summary>
internal sealed class RelaxedRules
{
    // About a second.
    private const long StepsForTotal = 50_000_000;

    private readonly VariableMap _variables;
    private readonly IncrementalSolver _solver;
    private readonly Dictionary<int, Literal> _isBroken = [];

    /// <param name="rulebook">The rules.</param>
    /// <param name="choices">Literals that hold.</param>
    /// <param name="relaxed">The indexes of the spans that may be broken.</param>
    public RelaxedRules(Rulebook rulebook, int[] choices, IEnumerable<int> relaxed)
    {
        var others = rulebook.Names.ProductVariables.Concat(choices.Select(Math.Abs));
        _variables = new VariableMap(others.Append(rulebook.Clauses.MaxVariable).Max());
        _solver = new IncrementalSolver(_variables, stack: null, new SolverSettings());
        var relaxations = new Literal?[rulebook.Clauses.Count];
        foreach (var index in relaxed)
        {
            var span = rulebook.Table.Spans[index];
            relaxations.AsSpan(span.First..span.End).Fill(_isBroken[index] = _solver.NewFrozenHelper());
        }

        foreach (var choice in choices)
            _solver.AddClause([_variables.Include(choice)]);
        var literals = new FlatList<Literal>();
        var position = 0;
        foreach (var clause in rulebook.Clauses)
        {
            literals.Clear();
            foreach (var literal in clause)
                literals.Add(_variables.Include(literal));
            if (relaxations[position++] is { } isBroken)
                literals.Add(isBroken);
            _solver.AddClause(literals.Span);
        }
    }

    /// <summary>The least value of a sum; or null if there is no model, or the steps run out.</summary>
    public BigInteger? Least(LinearForm sum, CancellationToken cancellation)
    {
        if (!sum.FitsSearch)
            return null;
        var search = new CoreGuidedSearch(_solver, Cost.Of(sum, _variables), cancellation);
        return search.Minimise(StepsForTotal) == SolveStatus.Satisfiable ? search.BestCost : null;
    }

    /// <summary>The spans of least weight that have to be broken; or null if that does not help.</summary>
    public int[]? Broken(Func<int, int> weightOf, CancellationToken cancellation)
    {
        Cost[] costs = [.. _isBroken.Select(span => new Cost(span.Value, weightOf(span.Key)))];
        var search = new CoreGuidedSearch(_solver, costs, cancellation);
        search.Minimise(StepsForTotal);
        return search.Best is { } model ? [.. _isBroken.Keys.Where(span => model[_isBroken[span].Code]).Order()] : null;
    }
}

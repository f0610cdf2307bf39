using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>Answers questions about the original formula from the simplified one, restoring clauses as a question needs them.</summary>
internal sealed class QueryEngine
{
    private const int ClausesBetweenChecks = 1 << 12;

    private readonly Reduction _reduction;
    private readonly Restorer _restorer;
    private readonly FlatList<bool> _isTrue = new();
    private Reconstructor? _reconstructor;
    private ForcedVariables? _forced;

    public QueryEngine(Reduction reduction, Func<VariableMap, Budget, ISolver> createSolver, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        _reduction = reduction;
        Variables = reduction.Variables.Widened(0);
        Solver = createSolver(Variables, Budget);
        _restorer = new Restorer(reduction.Stack, reduction.Variables.Count);
        if (reduction.Clauses.Count > 0)
            Plain?.Reserve(Variables.Count, reduction.ForEachClause);
        var added = 0;
        reduction.ForEachClause(clause =>
        {
            if (added++ % ClausesBetweenChecks == 0)
                cancellation.ThrowIfCancellationRequested();
            Solver.AddClause(clause);
        });
        if (reduction.Hints.Model is { } model)
            Plain?.Adopt(ValuesIn(model), cancellation);
    }

    public VariableMap Variables { get; }

    public ISolver Solver { get; }

    /// <summary>The embedded solver without its escalation; null where an outside solver answers.</summary>
    public CdclSearch? Plain => (Solver as EscalatingSolver)?.Plain;

    /// <summary>The embedded solver's steps.</summary>
    public Budget Budget { get; } = new(CancellationToken.None);

    public long RestoredLiterals { get; private set; }

    /// <summary>Straight after <see cref="Forced"/> has found a model: asks further questions under the same assumptions.</summary>
    public NearbyModels Nearby => _forced!.Nearby;

    public SolveStatus Solve(int[] assumptions, CancellationToken cancellation) => Solver.Solve(Prepare(assumptions), cancellation);

    /// <summary>
    /// Each variable's value where the assumptions force one; or null if they have no model. It needs the embedded solver.
    /// </summary>
    public bool?[]? Forced(int[] assumptions, int[] variables, CancellationToken cancellation)
    {
        var candidates = PrepareBothSigns(variables);
        var literals = Prepare(assumptions);
        if (_forced?.Nearby.VariableCount != Variables.Count)
            _forced = new ForcedVariables(new NearbyModels(Solver, Plain!, Variables.Count, ForEachClause));
        return _forced.Find(literals, candidates, cancellation);
    }

    /// <summary>After a satisfiable answer.</summary>
    public Model ReadModel(int[] assumptions)
    {
        var model = new Model(Variables.UserVariables, _reduction.Names);
        _isTrue.Clear();
        for (var variable = 0; variable < Variables.Count; variable++)
        {
            var value = Solver.IsTrue(Literal.Positive(variable));
            _isTrue.Add(value);
            _isTrue.Add(!value);
            if (value && variable >= _reduction.Variables.Count && !Variables.IsHelper(variable))
                model.MakeTrue(Variables.NumberOf(variable));
        }

        _reconstructor ??= new Reconstructor(_reduction);
        _reconstructor.Reconstruct(_isTrue.Span, _restorer.Remaining, model);
        return assumptions.All(literal => model[literal]) ? model : throw ReconstructionCheck.Failure();
    }

    // Helper variables may be younger than the model.
    private Literal[] ValuesIn(int[] trueVariables)
    {
        var values = new Literal[Variables.Count];
        Array.Fill(values, Literal.None);
        foreach (var number in _reduction.Clauses.Numbers)
        {
            if (number != 0 && _reduction.ToLiteral(number).Variable is var variable && !Variables.IsHelper(variable))
                values[variable] = ~Literal.Positive(variable);
        }

        foreach (var variable in trueVariables.Where(variable => !values[variable].IsNone))
            values[variable] = Literal.Positive(variable);
        return Array.FindAll(values, value => !value.IsNone);
    }

    /// <summary>The solver's literals for a question, once the clauses that they need have been restored.</summary>
    public Literal[] Prepare(int[] literals)
    {
        var prepared = Array.ConvertAll(literals, Variables.Include);
        foreach (var literal in prepared)
            _restorer.Require(literal);
        Restore();
        return prepared;
    }

    /// <summary>The same for variables that will be asked about with either sign.</summary>
    public Literal[] PrepareBothSigns(int[] variables)
    {
        var prepared = Array.ConvertAll(variables, Variables.Include);
        foreach (var literal in prepared)
            _restorer.Freeze(literal.Variable);
        Restore();
        return prepared;
    }

    /// <summary>The simplified clauses and the restored ones.</summary>
    public void ForEachClause(Action<ReadOnlySpan<Literal>> visit)
    {
        _reduction.ForEachClause(visit);
        for (var index = 0; index < _reduction.Stack.Count; index++)
        {
            if (_restorer.IsRestored(index))
                visit(_reduction.Stack[index].Clause);
        }
    }

    private void Restore() => _restorer.Restore(clause =>
    {
        RestoredLiterals += clause.Length;
        _forced = null;
        Solver.AddClause(clause);
    });
}

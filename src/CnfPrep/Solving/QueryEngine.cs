using CnfPrep.Formulas;
using CnfPrep.Reconstruction;

namespace CnfPrep.Solving;

/// <summary>Answers questions about the original formula from the simplified one, restoring clauses as a question needs them.</summary>
internal sealed class QueryEngine
{
    private readonly Reduction _reduction;
    private readonly VariableMap _variables;
    private readonly ISolver _solver;
    private readonly Restorer _restorer;
    private readonly FlatList<bool> _isTrue = new();
    private Reconstructor? _reconstructor;

    public QueryEngine(Reduction reduction, Func<VariableMap, ISolver> createSolver)
    {
        _reduction = reduction;
        _variables = reduction.Variables.Widened(0);
        _solver = createSolver(_variables);
        _restorer = new Restorer(reduction.Stack, reduction.Variables.Count);
        reduction.ForEachClause(_solver.AddClause);
    }

    public SolveStatus Solve(int[] assumptions, CancellationToken cancellation) => _solver.Solve(Prepare(assumptions), cancellation);

    /// <summary>After a satisfiable answer.</summary>
    public Model ReadModel(int[] assumptions)
    {
        var model = new Model(_variables.UserVariables, _reduction.Names);
        _isTrue.Clear();
        for (var variable = 0; variable < _variables.Count; variable++)
        {
            var value = _solver.IsTrue(Literal.Positive(variable));
            _isTrue.Add(value);
            _isTrue.Add(!value);
            if (value && variable >= _reduction.Variables.Count && !_variables.IsHelper(variable))
                model.MakeTrue(_variables.NumberOf(variable));
        }

        _reconstructor ??= new Reconstructor(_reduction);
        _reconstructor.Reconstruct(_isTrue.Span, _restorer.Remaining, model);
        return assumptions.All(literal => model[literal]) ? model : throw ReconstructionCheck.Failure();
    }

    /// <summary>After an unsatisfiable answer: conflicting assumptions of which none can be left out, in the order given.</summary>
    public int[] MinimalConflict(int[] assumptions, CancellationToken cancellation)
    {
        var conflict = OnlyFailed(assumptions.Distinct());
        for (var needed = 0; needed < conflict.Length;)
        {
            int[] rest = [.. conflict[..needed], .. conflict[(needed + 1)..]];
            if (Solve(rest, cancellation) == SolveStatus.Unsatisfiable)
                conflict = OnlyFailed(rest);
            else
                needed++;
        }

        return conflict;
    }

    /// <summary>Results whose models differ on the given variables, and last the answer that ended the list.</summary>
    public IEnumerable<(SolveStatus Status, Model? Model)> Enumerate(int[] assumptions, IEnumerable<int> distinguishing, CancellationToken cancellation)
    {
        // Each blocking clause holds this literal, so that it binds only while its negation is assumed.
        var release = Literal.None;
        var status = Solve(assumptions, cancellation);
        while (status == SolveStatus.Satisfiable)
        {
            var model = ReadModel(assumptions);
            yield return (status, model);

            if (release.IsNone)
                release = Literal.Positive(_variables.AddHelper());
            _solver.AddClause([release, .. Prepare([.. distinguishing.Select(variable => model[variable] ? -variable : variable)])]);
            status = _solver.Solve([~release, .. Prepare(assumptions)], cancellation);
        }

        yield return (status, null);
    }

    /// <summary>The literals over some variables that hold in every model of the assumptions; null if there is no model.</summary>
    public List<int>? Backbone(int[] assumptions, int[] variables, CancellationToken cancellation)
    {
        Prepare([.. variables, .. variables.Select(variable => -variable)]);
        Literal[] query = [.. Prepare(assumptions), default];
        if (_solver.Solve(query.AsSpan(..^1), cancellation) != SolveStatus.Satisfiable)
            return null;

        var open = variables.Select(_variables.ToLiteral).Select(literal => literal.NegatedIf(!_solver.IsTrue(literal))).ToList();
        var forced = new List<int>();
        for (var hasNewModel = true; open.Count > 0;)
        {
            // Steering away from the last model lets one new model clear many variables.
            if (hasNewModel)
                open.ForEach(literal => _solver.Prefer(~literal));
            query[^1] = ~open[^1];
            open.RemoveAt(open.Count - 1);
            hasNewModel = _solver.Solve(query, cancellation) == SolveStatus.Satisfiable;
            if (hasNewModel)
                open.RemoveAll(literal => !_solver.IsTrue(literal));
            else
                forced.Add(_variables.ToDimacs(~query[^1]));
        }

        return forced;
    }

    private Literal[] Prepare(int[] literals)
    {
        var prepared = Array.ConvertAll(literals, _variables.Include);
        foreach (var literal in prepared)
            _restorer.Require(literal);
        _restorer.Restore(_solver.AddClause);
        return prepared;
    }

    private int[] OnlyFailed(IEnumerable<int> assumptions)
    {
        var failed = _solver.Failed.ToArray().Select(_variables.ToDimacs).ToHashSet();
        return [.. assumptions.Where(failed.Contains)];
    }
}

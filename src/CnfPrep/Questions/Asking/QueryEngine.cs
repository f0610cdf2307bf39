using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>
/// Puts questions about the original formula, in its numbers, to a solver that holds the simplified one.
/// </summary>
internal sealed class QueryEngine
{
    private const int ClausesBetweenChecks = 1 << 12;

    private readonly Reduction _reduction;
    private readonly FlatList<bool> _isTrue = new();
    private Reconstructor? _reconstructor;
    private ForcedVariables? _forced;
    private long _forcedVersion;

    /// <param name="reduction">The formula.</param>
    /// <param name="createSolver">Makes an empty solver for these variables.</param>
    /// <param name="lastUserVariable">
    /// The highest number that the user may yet choose; 0 if the formula does not grow.
    /// </param>
    /// <param name="cancellation">Stops the loading.</param>
    public QueryEngine(
        Reduction reduction, Func<VariableMap, ISolver> createSolver,
        int lastUserVariable, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        _reduction = reduction;
        Variables = reduction.Variables.Widened(lastUserVariable);
        Solver = createSolver(Variables);
        var visited = 0;
        Solver.Load(visit => reduction.ForEachClause(clause =>
        {
            if (visited++ % ClausesBetweenChecks == 0)
                cancellation.ThrowIfCancellationRequested();
            visit(clause);
        }));
        if (reduction.Hints.Model is { } model)
            Embedded?.Adopt(model, cancellation);
    }

    public VariableMap Variables { get; }

    public ISolver Solver { get; }

    /// <summary>Null where an outside solver answers.</summary>
    public IncrementalSolver? Embedded => Solver as IncrementalSolver;

    public static Func<VariableMap, ISolver> EmbeddedSolver(Reduction reduction, SolverSettings? settings = null) =>
        variables => new IncrementalSolver(variables, reduction.Stack, settings ?? new());

    public Literal[] LiteralsOf(int[] numbers) => Array.ConvertAll(numbers, Variables.Include);

    /// <summary>The literals of variables that will be asked about with either sign.</summary>
    public Literal[] Freeze(int[] variables)
    {
        var literals = LiteralsOf(variables);
        foreach (var literal in literals)
            Solver.Freeze(literal.Variable);
        return literals;
    }

    public SolveStatus Solve(int[] assumptions, CancellationToken cancellation) =>
        Solver.Solve(LiteralsOf(assumptions), cancellation);

    /// <summary>
    /// Each variable's value where the assumptions force one; or null if they have no model. It needs the embedded
    /// solver.
    /// </summary>
    public bool?[]? Forced(int[] assumptions, int[] variables, CancellationToken cancellation)
    {
        var solver = Embedded!;
        Literal[] asked = [.. LiteralsOf(assumptions), .. Freeze(variables)];
        var admitted = solver.Admit(asked);
        if (_forced is null || _forcedVersion != solver.Version)
        {
            // Only the first model is likely to be hard, and the others lie near it.
            _forced = null;
            if (solver.Solve(asked.AsSpan(0, assumptions.Length), cancellation) != SolveStatus.Satisfiable)
                return null;
            admitted = solver.Admit(asked);
            _forced = new ForcedVariables(solver.ModelsNearby());
            _forcedVersion = solver.Version;
        }

        return _forced.Find(admitted[..assumptions.Length], admitted[assumptions.Length..], cancellation);
    }

    /// <summary>
    /// Straight after <see cref="Forced"/> has found a model: whether one has these literals of its variables too.
    /// </summary>
    public bool AlsoAllows(int[] literals, CancellationToken cancellation) =>
        _forced!.Nearby.Allows(Embedded!.Admit(LiteralsOf(literals)), cancellation);

    /// <summary>After a satisfiable answer.</summary>
    public Model ReadModel(int[] assumptions, int? variableCount = null)
    {
        var model = new Model(variableCount ?? Variables.UserVariables, _reduction.Names);
        _isTrue.Clear();
        _isTrue.AddRange(Solver.Model);
        for (var variable = _reduction.Variables.Count; variable < Variables.Count; variable++)
        {
            if (_isTrue[Literal.Positive(variable).Code] && !Variables.IsHelper(variable))
                model.MakeTrue(Variables.NumberOf(variable));
        }

        _reconstructor ??= new Reconstructor(_reduction);
        _reconstructor.CheckAndFill(_isTrue.Span, model);
        return assumptions.All(literal => model[literal]) ? model : throw ReconstructionCheck.Failure();
    }
}

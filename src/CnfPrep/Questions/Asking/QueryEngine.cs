using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Translation;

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
    private ClickState? _clicks;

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

    /// <summary>One with the embedded solver, for a formula that does not grow.</summary>
    public static QueryEngine Fresh(Reduction reduction, CancellationToken cancellation) =>
        new(reduction, EmbeddedSolver(reduction), lastUserVariable: 0, cancellation);

    public Literal[] LiteralsOf(int[] numbers) => Array.ConvertAll(numbers, Variables.Include);

    /// <summary>The literals of variables that will be asked about with either sign.</summary>
    public Literal[] Freeze(int[] variables)
    {
        var literals = LiteralsOf(variables);
        foreach (var literal in literals)
            Solver.Freeze(literal.Variable);
        return literals;
    }

    /// <summary>Adds clauses for good, so the embedded solver then serves only questions with these givens.</summary>
    public void Require(Givens givens, CancellationToken cancellation)
    {
        foreach (var literal in LiteralsOf(givens.Literals))
            Solver.AddClause([literal]);
        if (!givens.HasLimits)
            return;

        // The map numbers its helpers after all others too, and in the same order.
        var clauses = AddedTerms.ClausesOf(givens.Limits, Variables.MaxNumber, cancellation);
        while (Variables.MaxNumber < clauses.MaxVariable)
            Variables.AddHelper();
        foreach (var clause in clauses)
            Solver.AddClause(LiteralsOf(clause.ToArray()));
    }

    public SolveStatus Solve(int[] assumptions, CancellationToken cancellation) =>
        Solver.Solve(LiteralsOf(assumptions), cancellation);

    /// <summary>
    /// Each variable's value where the assumptions force one; or null if they have no model. It needs the embedded
    /// solver.
    /// </summary>
    public bool?[]? Forced(int[] assumptions, int[] variables, CancellationToken cancellation) =>
        Prepare(assumptions, variables, cancellation) is { } admitted
            ? _clicks!.Forced.Find(admitted, _clicks.Candidates, cancellation)
            : null;

    /// <summary>Keeps a model of the assumptions, if there is one, for questions about these variables.</summary>
    public bool MoveTo(int[] assumptions, int[] variables, CancellationToken cancellation) =>
        Prepare(assumptions, variables, cancellation) is { } admitted
        && _clicks!.Forced.Find(admitted, [], cancellation) is not null;

    /// <summary>
    /// Straight after <see cref="MoveTo"/> has found a model: whether one has these literals of its variables too.
    /// </summary>
    public bool AlsoAllows(int[] literals, CancellationToken cancellation) =>
        _clicks!.Forced.Nearby.Allows(Embedded!.Admit(LiteralsOf(literals)), cancellation);

    /// <summary>After a satisfiable answer.</summary>
    public Model ReadModel(int[] assumptions, int? variableCount = null) =>
        ModelOf(Solver.Model, assumptions, variableCount);

    /// <summary>The checked model of the original for one that the solver has found.</summary>
    public Model ModelOf(ReadOnlySpan<bool> found, int[] assumptions, int? variableCount = null)
    {
        var model = new Model(variableCount ?? Variables.UserVariables, _reduction.Names);
        _isTrue.Clear();
        _isTrue.AddRange(found);
        for (var variable = _reduction.Variables.Count; variable < found.Length / 2; variable++)
        {
            if (_isTrue[Literal.Positive(variable).Code] && !Variables.IsHelper(variable))
                model.MakeTrue(Variables.NumberOf(variable));
        }

        _reconstructor ??= new Reconstructor(_reduction);
        _reconstructor.CheckAndFill(_isTrue.Span, model);
        return assumptions.All(literal => model[literal]) ? model : throw ReconstructionCheck.Failure();
    }

    /// <summary>The assumptions as the search knows them; or null if it finds that they have no model.</summary>
    private Literal[]? Prepare(int[] assumptions, int[] variables, CancellationToken cancellation)
    {
        var solver = Embedded!;
        var given = LiteralsOf(assumptions);
        var admitted = solver.Admit(given);
        if (_clicks is not null && _clicks.Variables == variables && _clicks.Version == solver.Version)
            return admitted;

        // Only the first model is likely to be hard, and the others lie near it.
        _clicks = null;
        var frozen = Freeze(variables);
        if (solver.Solve(given, cancellation) != SolveStatus.Satisfiable)
            return null;
        admitted = solver.Admit(given);
        var candidates = solver.Admit(frozen);
        _clicks = new ClickState(variables, candidates, new ForcedVariables(solver.ModelsNearby()), solver.Version);
        return admitted;
    }

    /// <summary>
    /// What one click leaves for the next about the same variables, until the solver's version changes.
    /// </summary>
    private sealed record ClickState(int[] Variables, Literal[] Candidates, ForcedVariables Forced, long Version);
}

using CnfPrep.Engine;
using CnfPrep.Foundation;
using CnfPrep.Questions;

namespace CnfPrep;

/// <summary>How a <see cref="Solver"/> works.</summary>
public sealed record SolverOptions
{
    /// <summary>Any other value than 0 varies the search, and so the time and which model is found.</summary>
    public int Seed { get; init; }

    /// <summary>Whether the solver keeps, in memory, what <see cref="Solver.WriteProof"/> needs.</summary>
    public bool Proof { get; init; }

    /// <summary>
    /// How many differently tuned searches share a long question, from 1 to 64, each on a core of its own if there is
    /// one. Answers depend on this number, and never on the cores or on timing.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The number is outside that range.</exception>
    public int Workers
    {
        get;
        init
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(value, 1);
            ArgumentOutOfRangeException.ThrowIfGreaterThan(value, Limits.MaxWorkers);
            field = value;
        }
    } = 1;

    internal int Threads { get; init; } = Environment.ProcessorCount;

    internal SolverSettings ToSettings() => new() { Grows = true, Seed = Seed, Workers = Workers, Threads = Threads };
}

/// <summary>
/// An incremental SAT solver, for a formula that grows between questions. It simplifies as it goes, and any variable
/// may still be used in a later clause or assumption. The same calls give the same answers on every machine.
/// </summary>
/// <remarks>One thread may use it at a time.</remarks>
public sealed class Solver
{
    private static readonly Lazy<Reduction> Empty = new(() => Preprocessor.Run(new Formula()).Reduction);

    private readonly GrowingFormula _formula;
    private Model? _model;
    private int[]? _failed;

    /// <summary>Starts with no clauses.</summary>
    public Solver(SolverOptions? options = null) =>
        _formula = new GrowingFormula(Empty.Value, (options ?? new()).ToSettings(), options?.Proof ?? false);

    /// <summary>Starts with the original of a simplified formula, in the original's numbers.</summary>
    /// <exception cref="ArgumentException">
    /// The options ask for a proof, which needs the original's own clauses.
    /// </exception>
    public Solver(SimplifiedFormula start, SolverOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(start);
        if (options?.Proof == true)
        {
            throw new ArgumentException(
                "A proof is about the original's clauses, which a simplified formula lacks. "
                + "Add them to an empty solver.",
                nameof(options));
        }

        _formula = new GrowingFormula(start.Reduction, (options ?? new()).ToSettings(), keepsProof: false);
    }

    /// <summary>The highest variable so far. Any higher one is new.</summary>
    public int VariableCount => _formula.VariableCount;

    /// <summary>The steps after which each call to solve gives up with an unknown status; null for no limit.</summary>
    public long? MaxSteps
    {
        get;
        set => field = value is null or >= 0 ? value : throw new ArgumentOutOfRangeException(nameof(value));
    }

    /// <summary>The work of all calls so far.</summary>
    public SearchStatistics Statistics => _formula.Solver.Statistics;

    /// <summary>
    /// The values that the last call found. They have been checked against every clause and assumption.
    /// </summary>
    /// <exception cref="InvalidOperationException">The last call did not answer satisfiable.</exception>
    public Model Model => _model ?? throw NotAfter("satisfiable");

    /// <summary>
    /// Assumptions of the last call that cannot all hold, in the order given. Fewer may do. If there are none, the
    /// clauses alone have no model.
    /// </summary>
    /// <exception cref="InvalidOperationException">The last call did not answer unsatisfiable.</exception>
    public IReadOnlyList<int> FailedAssumptions => _failed ?? throw NotAfter("unsatisfiable");

    internal Func<SearchStatistics, bool>? GoesOn
    {
        set => _formula.Solver.GoesOn = value;
    }

    /// <summary>Adds a clause for good. That ends the last answer.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A literal is 0, or its variable is past the limit.</exception>
    /// <exception cref="CnfException">The clauses are past the limits of a formula.</exception>
    public void AddClause(params ReadOnlySpan<int> literals)
    {
        Arguments.RequireLiterals(literals);
        _formula.AddClause(literals);
        _model = null;
        _failed = null;
    }

    /// <summary>Decides whether the clauses have a model.</summary>
    public SolveStatus Solve(CancellationToken cancellation = default) => Solve([], cancellation);

    /// <summary>
    /// Decides whether the clauses have a model in which some literals are true. Those hold for this call only.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">A literal is 0, or its variable is past the limit.</exception>
    /// <exception cref="OperationCanceledException">The call was cancelled. The solver can be used further.</exception>
    public SolveStatus Solve(IEnumerable<int> assumptions, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(assumptions);
        int[] literals = [.. assumptions];
        Arguments.RequireLiterals(literals, nameof(assumptions));
        _model = null;
        _failed = null;
        _formula.Solver.MaxSteps = MaxSteps ?? long.MaxValue;
        var status = _formula.Solve(literals, cancellation);
        if (status == SolveStatus.Satisfiable)
            _model = _formula.CheckedModel(literals);
        if (status == SolveStatus.Unsatisfiable)
            _failed = _formula.FailedAmong(literals);
        return status;
    }

    /// <summary>
    /// Checks and then writes a DRAT proof, as text, of the last unsatisfiable answer. It refutes the clauses that were
    /// added, together with one unit clause for each of the <see cref="FailedAssumptions"/>. The stream stays open.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// No proof was asked for, or the last call did not answer unsatisfiable.
    /// </exception>
    public void WriteProof(Stream stream, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        if (!_formula.KeepsProof)
            throw new InvalidOperationException("There is no proof. Create the solver with SolverOptions.Proof set.");
        _formula.WriteCheckedProof([.. FailedAssumptions], stream, cancellation);
    }

    private static InvalidOperationException NotAfter(string status) =>
        new($"This needs a call to Solve that answered {status}, with no clause added since.");
}

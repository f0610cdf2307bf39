using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Questions;

namespace CnfPrep;

/// <summary>
/// A preprocessed formula with all that it takes to answer for the original: the content of a stack file.
/// </summary>
/// <remarks>It never changes, so any number of threads may use it at once.</remarks>
public sealed class SimplifiedFormula
{
    private readonly Lazy<CnfDocument> _document;
    private readonly Lazy<NamedValues<int>> _names;

    internal SimplifiedFormula(Reduction reduction, Statistics? statistics)
    {
        Reduction = reduction;
        Statistics = statistics;
        _document = new(reduction.ToDocument);
        _names = new(() => NamedNumbers.Of(reduction.Words));
    }

    /// <summary>The small formula, to give to a solver. Changing the returned object changes nothing here.</summary>
    public Formula Formula => new(_document.Value);

    /// <summary>Whether preprocessing alone decided the formula, by leaving no clause or the empty one.</summary>
    public SolveStatus Status => Reduction.Status;

    /// <summary>
    /// The original's number of each named variable. Each key can be handed back as an assumption, and a bare name
    /// finds its entry too.
    /// </summary>
    public IReadOnlyDictionary<string, int> Names => _names.Value;

    /// <summary>The model's features, with their groups, types and attributes; or else the named variables.</summary>
    /// <exception cref="CnfException">The stack is of release 0.2.0, which did not keep a model's tree.</exception>
    public FeatureTree Features => WholeTreeOf(Reduction);

    /// <summary>
    /// What the options did not achieve, such as keeping a count that the file asks for. Empty when this was loaded.
    /// </summary>
    public IReadOnlyList<Diagnostic> Warnings => [.. Diagnostics.Where(diagnostic => !diagnostic.IsNote)];

    /// <summary>Those, and the notes.</summary>
    internal IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    internal Reduction Reduction { get; }

    /// <summary>Null when this was loaded.</summary>
    internal Statistics? Statistics { get; }

    /// <summary>
    /// Reads a stack file, of this release or any earlier one. It may be packed with gzip, xz, bzip2 or zstd.
    /// </summary>
    /// <exception cref="CnfException">It is not a stack file, is damaged, or comes from a newer release.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static SimplifiedFormula Load(string path)
    {
        using var stream = Input.OpenFile(path);
        return Load(stream, path);
    }

    /// <summary>Reads a stack to the end of a stream, such as an embedded resource. The stream stays open.</summary>
    /// <param name="stream">The content of a stack file.</param>
    /// <param name="name">What diagnostics call the stream.</param>
    /// <exception cref="CnfException">It is not a stack file, is damaged, or comes from a newer release.</exception>
    public static SimplifiedFormula Load(Stream stream, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return new SimplifiedFormula(StackFile.Read(stream, name), null);
    }

    /// <summary>
    /// The same formula with the attributes of a CSV file, such as a new price list. Nothing is preprocessed again.
    /// </summary>
    /// <exception cref="CnfException">The table does not fit, or changes an attribute that a rule reads.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public SimplifiedFormula WithAttributes(string path)
    {
        using var stream = Input.OpenFile(path);
        return WithAttributes(stream, path);
    }

    /// <summary>The same for the rest of a stream, which stays open.</summary>
    /// <param name="stream">The table.</param>
    /// <param name="name">What diagnostics call the stream.</param>
    /// <exception cref="CnfException">The table does not fit, or changes an attribute that a rule reads.</exception>
    public SimplifiedFormula WithAttributes(Stream stream, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return With(AttributeTable.Read(stream, name, CancellationToken.None));
    }

    /// <summary>
    /// Writes a stack file, whole or not at all. A name that ends in .gz, .bz2 or .zst has it packed.
    /// </summary>
    /// <exception cref="CnfException">The file cannot be written.</exception>
    public void Save(string path) => PendingFile.Write(path ?? throw new ArgumentNullException(nameof(path)), Save);

    /// <summary>Writes the stack to a stream, which stays open.</summary>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        StackFile.Write(Reduction, stream);
    }

    /// <summary>
    /// Checks a solver's answer for <see cref="Formula"/>, and turns its first model into one of the original.
    /// </summary>
    /// <exception cref="CnfException">
    /// The answer says satisfiable, and holds no model of the simplified formula.
    /// </exception>
    public SolveResult Reconstruct(SolverAnswer answer) => Reconstruct(answer, CancellationToken.None);

    /// <inheritdoc cref="Reconstruct(SolverAnswer)"/>
    /// <remarks>
    /// An answer that gives only frozen variables is completed by the embedded solver, which may take long.
    /// </remarks>
    public SolveResult Reconstruct(SolverAnswer answer, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var model = ReconstructAll(answer, cancellation).FirstOrDefault();
        if (answer.Status != SolveStatus.Unsatisfiable)
            return new SolveResult(answer.Status, model) { Cost = model is null ? null : CostOf(answer, model) };
        var isShown = Status == SolveStatus.Unsatisfiable;
        return new SolveResult(
            Conflict.OfFormula, token => Refusals.Explain(Reduction.Rulebook, Conflict.OfFormula, isShown, token));
    }

    /// <summary>Checks and reconstructs each model of an answer that lists several.</summary>
    /// <exception cref="CnfException">One of them is not a model of the simplified formula.</exception>
    public IEnumerable<Model> ReconstructAll(SolverAnswer answer) => ReconstructAll(answer, CancellationToken.None);

    /// <inheritdoc cref="ReconstructAll(SolverAnswer)"/>
    public IEnumerable<Model> ReconstructAll(SolverAnswer answer, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(answer);
        if (answer.Status == SolveStatus.Unsatisfiable && Status == SolveStatus.Satisfiable)
            throw Refusals.FalseClaim(answer.Source);
        return answer.Status == SolveStatus.Satisfiable ? ModelsOf(answer, note: null, cancellation) : [];
    }

    /// <summary>Finds a model with the embedded solver.</summary>
    public SolveResult Solve(CancellationToken cancellation = default) => Solve([], cancellation);

    /// <summary>Answers one question. For several, a <see cref="Session"/> is much faster.</summary>
    /// <exception cref="CnfException">An assumption matches no variable, or can be read in several ways.</exception>
    public SolveResult Solve(IEnumerable<string> assumptions, CancellationToken cancellation = default) =>
        OpenSession(new SolverSettings(), outside: null, cancellation).Solve(assumptions, cancellation);

    /// <summary>Starts a series of questions.</summary>
    public Session OpenSession() => OpenSession(parallelism: 1);

    /// <summary>
    /// Starts a session that a server can share among all its users: it keeps nothing about any of them, and answers
    /// several questions at once.
    /// </summary>
    /// <param name="parallelism">
    /// The most questions at once, such as the number of processors. Each takes a solver's memory.
    /// </param>
    public Session OpenSession(int parallelism)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(parallelism);
        return new Session(Reduction, parallelism, QueryEngine.EmbeddedSolver(Reduction), CancellationToken.None);
    }

    /// <summary>
    /// Adds clauses, over the original's variables or new ones, and simplifies again. A variable with one of the
    /// original's names is that variable, and the other variables of translated rules are new. What was frozen stays
    /// so, and the options may freeze more. This object stays as it is.
    /// </summary>
    /// <exception cref="CnfException">
    /// An option is wrong, or the names of the addition do not fit the original's.
    /// </exception>
    public SimplifiedFormula Extend(
        Formula addition, PreprocessOptions? options = null, CancellationToken cancellation = default) =>
        Extend(addition, options ?? new(), new RunContext { Cancellation = cancellation });

    internal static FeatureTree WholeTreeOf(Reduction reduction) => reduction.Names.Tree?.Origin == TreeOrigin.OldStack
        ? throw new CnfException(
            StackCodes.LacksTree,
            "The stack is of release 0.2.0, which kept no groups and no attributes. Preprocess the model again.")
        : reduction.Names.Features;

    internal SimplifiedFormula With(AttributeTable table)
    {
        _ = Features;
        var names = table.AppliedTo(Reduction.Names);
        var rulebook = Reduction.Rulebook is { } own ? own with { Names = names } : null;
        return new SimplifiedFormula(Reduction with { Names = names, Rulebook = rulebook }, Statistics);
    }

    /// <summary>
    /// The original's models from those of a satisfiable answer. The action is told what had to be completed.
    /// </summary>
    internal IEnumerable<Model> ModelsOf(SolverAnswer answer, Action<string>? note, CancellationToken cancellation) =>
        SimplifiedAnswerCheck.ModelsOf(Reduction, _document.Value, answer, note, cancellation)
            .Select(new Reconstructor(Reduction).Reconstruct);

    /// <summary>That of the original's model for an answer, which must agree; or null without weights.</summary>
    internal GoalOutcome? CostOf(SolverAnswer answer, Model model) =>
        Reduction.Soft is { } soft ? CostCheck.Of(answer, model, soft, _document.Value.Soft) : null;

    internal SimplifiedFormula Extend(Formula addition, PreprocessOptions options, RunContext context)
    {
        ArgumentNullException.ThrowIfNull(addition);
        options.Validate();
        if (context.Proof is not null)
            throw NoProof();
        context.Cancellation.ThrowIfCancellationRequested();
        var warnings = new List<Diagnostic>();
        var (reduction, statistics) =
            Simplifier.Extending(Reduction, addition.Document, options, context, warnings).Run(options, context);
        return new SimplifiedFormula(reduction, statistics)
        {
            Diagnostics = warnings.ConvertAll(warning => warning with { File = addition.Source }),
        };
    }

    /// <summary>
    /// A proof continues the one that preprocessing wrote, and holds only for a question with no assumptions.
    /// </summary>
    internal Session OpenSession(
        SolverSettings settings, IOutsideSolver? outside = null, CancellationToken cancellation = default)
    {
        if (settings.Proof is not null && Reduction.IsExtended)
            throw NoProof();
        var createSolver = outside is null
            ? QueryEngine.EmbeddedSolver(Reduction, settings)
            : variables => new RestartedSolver(outside, Reduction, variables);
        return new Session(Reduction, parallelism: 1, createSolver, cancellation);
    }

    /// <summary>
    /// Whether this was made from the given clauses. After an extension, they are only a part of the original.
    /// </summary>
    internal bool IsOriginal(Formula formula) => FormulaHash.Of(formula.Document) == Reduction.OriginalHash;

    internal VariableFate[] FatesOf(int[] variables) => Array.ConvertAll(variables, new FateAnalysis(Reduction).Of);

    /// <summary>
    /// Maps a variable of the solver's proof to one of ours. Any that is not in the simplified clauses gets a new
    /// number.
    /// </summary>
    internal Func<int, int> ProofVariableMap()
    {
        if (Reduction.IsExtended)
            throw NoProof();
        var numbers = new Dictionary<int, int>();
        foreach (var literal in Reduction.Clauses.Numbers)
        {
            if (literal != 0)
                numbers[Math.Abs(literal)] = Math.Abs(Reduction.ToOriginal(literal));
        }

        var last = Reduction.Variables.MaxNumber;
        return variable => numbers.TryGetValue(variable, out var number) ? number : numbers[variable] = ++last;
    }

    private static CnfException NoProof() => new(
        StackCodes.ExtendedHasNoProof,
        "An extended stack has no proof, because the restored clauses were deleted in it. "
        + "Preprocess the original and the added clauses as one formula.");
}

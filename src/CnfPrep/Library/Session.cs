using System.Numerics;
using System.Runtime.CompilerServices;
using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Questions;

namespace CnfPrep;

/// <summary>
/// Many questions about one formula, with a solver that keeps what it has learned. No question affects the answer
/// to another. Assumptions may be on any variable: <c>"Sunroof"</c>, <c>"-Convertible"</c>, <c>"7"</c>,
/// <c>"-CONFIG_*"</c>, <c>"Length=1200"</c>; or on a total: <c>"price&lt;=5000"</c>.
/// </summary>
/// <remarks>
/// Any number of threads may share it. Their calls take turns, unless it was opened with
/// <see cref="SimplifiedFormula.OpenSession(int)"/>. The async forms hold no thread while they wait for their turn.
/// </remarks>
public sealed class Session
{
    internal Session(
        Reduction reduction, int parallelism, Func<VariableMap, ISolver> createSolver, CancellationToken cancellation)
    {
        var engines = new EnginePool(
            parallelism, token => new QueryEngine(reduction, createSolver, lastUserVariable: 0, token));
        Inquiry = new Inquiry(reduction, engines);

        // Opening pays for the first engine, so that the first question does not.
        engines.Ask(lease => lease.Engine, cancellation);
    }

    internal Inquiry Inquiry { get; }

    /// <summary>The solver of a session that has one; null if that is an outside one.</summary>
    internal IncrementalSolver? Solver => Ask((_, lease) => lease.Engine.Embedded, CancellationToken.None);

    /// <summary>A configuration with no choice yet. It is a value, so one serves any number of users.</summary>
    /// <exception cref="CnfException">The stack is of release 0.2.0, which did not keep a model's tree.</exception>
    public Configuration Configure() => new(this, SimplifiedFormula.WholeTreeOf(Inquiry.Reduction), []);

    /// <summary>
    /// Reads a saved configuration, and checks it against this model, which may be a later one. It may be our JSON, the
    /// lines that the command prints, or FeatureIDE's <c>.xml</c> or <c>.config</c>.
    /// </summary>
    /// <exception cref="CnfException">The content is none of those, or the formula is no feature model.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public OrderCheck ReadOrder(string path, CancellationToken cancellation = default)
    {
        using var stream = Input.OpenFile(path);
        return ReadOrder(stream, path, cancellation);
    }

    /// <summary>The same for the rest of a stream, which stays open.</summary>
    /// <param name="stream">The saved configuration.</param>
    /// <param name="name">What diagnostics call the stream.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="CnfException">The content is no order, or the formula is no feature model.</exception>
    public OrderCheck ReadOrder(Stream stream, string? name = null, CancellationToken cancellation = default) =>
        Ask(OrderCheck.Reading(this, stream, name, cancellation), cancellation);

    /// <inheritdoc cref="ReadOrder(Stream, string?, CancellationToken)"/>
    public async Task<OrderCheck> ReadOrderAsync(
        Stream stream, string? name = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using var content = await ModelText.BufferAsync(stream, name, cancellation).ConfigureAwait(false);
        return await AskAsync(
            OrderCheck.Reading(this, content, name, cancellation), cancellation).ConfigureAwait(false);
    }

    /// <summary>Finds a model. For a weighted formula, every form of this finds a cheapest one.</summary>
    public SolveResult Solve(CancellationToken cancellation = default) => Solve(Array.Empty<int>(), cancellation);

    /// <summary>Finds a model in which the assumptions hold, or a minimal set of them that conflicts.</summary>
    /// <exception cref="CnfException">An assumption matches no variable, or can be read in several ways.</exception>
    [OverloadResolutionPriority(1)]
    public SolveResult Solve(IEnumerable<string> assumptions, CancellationToken cancellation = default) =>
        Ask(Solving(Resolve(assumptions, cancellation)), cancellation);

    /// <inheritdoc cref="Solve(IEnumerable{string}, CancellationToken)"/>
    public Task<SolveResult> SolveAsync(IEnumerable<string> assumptions, CancellationToken cancellation = default) =>
        AskAsync(Solving(Resolve(assumptions, cancellation)), cancellation);

    /// <summary>Finds a model in which the literals are true, or a minimal set of them that conflicts.</summary>
    /// <exception cref="CnfException">A literal is not of one of the formula's variables.</exception>
    public SolveResult Solve(IEnumerable<int> assumptions, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(assumptions);
        return Ask(Solving(Assumption.Of(assumptions.Select(Inquiry.Words.Checked))), cancellation);
    }

    /// <summary>
    /// Lists, as they are asked for, all models that differ on the frozen variables; or on any, if none is frozen and
    /// there is no projection. Other questions may be asked in between.
    /// </summary>
    /// <exception cref="CnfException">An assumption matches no variable, or can be read in several ways.</exception>
    public IEnumerable<Model> Models(IEnumerable<string> assumptions, CancellationToken cancellation = default) =>
        Enumerate(Resolve(assumptions, CancellationToken.None), cancellation)
            .TakeWhile(result => result.Status == SolveStatus.Satisfiable)
            .Select(result => result.Model);

    /// <summary>
    /// The features that have one value in every model of the assumptions; or null if there is no such model. Features
    /// are the named variables, or in a formula without names the frozen ones, or else all. Each key can be handed back
    /// as an assumption, and a bare name finds its entry too.
    /// </summary>
    /// <exception cref="CnfException">An assumption matches no variable, or can be read in several ways.</exception>
    public IReadOnlyDictionary<string, bool>? Forced(
        IEnumerable<string> assumptions, CancellationToken cancellation = default) =>
        Ask(Forcing(Resolve(assumptions, cancellation)), cancellation);

    /// <inheritdoc cref="Forced"/>
    public Task<IReadOnlyDictionary<string, bool>?> ForcedAsync(
        IEnumerable<string> assumptions, CancellationToken cancellation = default) =>
        AskAsync(Forcing(Resolve(assumptions, cancellation)), cancellation);

    /// <summary>
    /// The choices and rules that force a feature in or out; or null if it is open, or the assumptions have no model.
    /// </summary>
    /// <exception cref="CnfException">
    /// The feature or an assumption matches no variable, or can be read in several ways.
    /// </exception>
    public Reason? Why(string feature, IEnumerable<string> assumptions, CancellationToken cancellation = default) =>
        Ask(Explaining(feature, Resolve(assumptions, cancellation)), cancellation);

    /// <inheritdoc cref="Why"/>
    public Task<Reason?> WhyAsync(
        string feature, IEnumerable<string> assumptions, CancellationToken cancellation = default) =>
        AskAsync(Explaining(feature, Resolve(assumptions, cancellation)), cancellation);

    /// <summary>
    /// Core, dead and false-optional features and redundant rules, under the assumptions; or null if those have no
    /// model.
    /// </summary>
    /// <exception cref="CnfException">An assumption matches no variable, or can be read in several ways.</exception>
    public Analysis? Analyze(IEnumerable<string> assumptions, CancellationToken cancellation = default)
    {
        var given = Resolve(assumptions, cancellation);
        return Ask((inquiry, lease) => inquiry.Analyze(lease, given), cancellation);
    }

    /// <summary>
    /// The exact number of the original's models in which the assumptions hold: over its projection if it has one, and
    /// for rules the number of products. The first count may take very long. Later ones, with more features assumed,
    /// are usually quick.
    /// </summary>
    /// <exception cref="CnfException">
    /// An assumption matches no variable or can be read in several ways, or the formula has weights or a goal.
    /// </exception>
    public BigInteger Count(IEnumerable<string> assumptions, CancellationToken cancellation = default) =>
        Ask(Counting(Resolve(assumptions, cancellation)), cancellation);

    /// <inheritdoc cref="Count"/>
    public Task<BigInteger> CountAsync(IEnumerable<string> assumptions, CancellationToken cancellation = default) =>
        AskAsync(Counting(Resolve(assumptions, cancellation)), cancellation);

    /// <summary>
    /// The same with the formula's weights and multipliers, as an exact fraction in its lowest terms. Each call counts
    /// afresh.
    /// </summary>
    /// <exception cref="CnfException">An assumption matches no variable, or a weight is no number.</exception>
    public (BigInteger Numerator, BigInteger Denominator) WeightedCount(
        IEnumerable<string> assumptions, CancellationToken cancellation = default)
    {
        var givens = Givens.Of(Resolve(assumptions, cancellation));
        var question = CountQuestion.Of(Inquiry.Reduction.ToOriginalDocument(), source: null);
        var count = question.Answer(givens, new CountLimits(), cancellation);
        return (count.Numerator, count.Denominator);
    }

    internal T Ask<T>(Func<Inquiry, Lease, T> question, CancellationToken cancellation) =>
        Inquiry.Engines.Ask(lease => question(Inquiry, lease), cancellation);

    internal Task<T> AskAsync<T>(Func<Inquiry, Lease, T> question, CancellationToken cancellation) =>
        Inquiry.Engines.AskAsync(lease => question(Inquiry, lease), cancellation);

    /// <summary>What a build warns of; or null if there is no model.</summary>
    internal Anomalies? AnalyzeRules(CancellationToken cancellation) =>
        Ask((inquiry, lease) => inquiry.FindAnomalies(lease, []), cancellation);

    /// <summary>The models, and then the status that ended the list: unknown if an outside solver gave up.</summary>
    internal IEnumerable<SolveResult> Enumerate(Assumption[] assumptions, CancellationToken cancellation)
    {
        var reduction = Inquiry.Reduction;
        var focus = reduction.Question.Focus;
        var isProjected = focus.Count > 0 || reduction.Question.Projection is not null;
        var distinguishing = isProjected ? focus.Variables : Enumerable.Range(1, reduction.Variables.UserVariables);
        var listing = new ModelListing(assumptions, [.. distinguishing]);
        var givens = Givens.Of(assumptions);
        if (givens.HasLimits && Ask((inquiry, lease) => inquiry.Find(lease, givens), cancellation) is null)
        {
            yield return new SolveResult(SolveStatus.Unsatisfiable);
            yield break;
        }

        // The clauses of a limit would stay in the session's solver.
        var own = givens.HasLimits ? QueryEngine.Fresh(reduction, cancellation) : null;
        own?.Require(givens, cancellation);
        SolveResult result;
        do
            yield return result = Ask((_, lease) => listing.Next(own ?? lease.Engine, cancellation), cancellation);
        while (result.Status == SolveStatus.Satisfiable);
    }

    private static Func<Inquiry, Lease, SolveResult> Solving(Assumption[] assumptions) => (inquiry, lease) =>
    {
        var result = inquiry.Solve(lease, assumptions);
        if (result.Status != SolveStatus.Satisfiable || inquiry.Reduction.Soft is null)
            return result;
        return new CheapestModel(inquiry.Reduction, assumptions)
            .From(result.Model, () => QueryEngine.Fresh(inquiry.Reduction, lease.Cancellation), lease.Cancellation);
    };

    private static Func<Inquiry, Lease, IReadOnlyDictionary<string, bool>?> Forcing(Assumption[] assumptions) =>
        (inquiry, lease) => inquiry.Forced(lease, assumptions) is { } values ? inquiry.Features.ByName(values) : null;

    private static Func<Inquiry, Lease, BigInteger> Counting(Assumption[] assumptions) =>
        (inquiry, lease) => inquiry.Count(lease, assumptions);

    private Func<Inquiry, Lease, Reason?> Explaining(string feature, Assumption[] assumptions)
    {
        ArgumentNullException.ThrowIfNull(feature);
        var variable = Math.Abs(Inquiry.Words.LiteralOfKey(feature));
        return (inquiry, lease) => inquiry.Why(lease, variable, assumptions);
    }

    private Assumption[] Resolve(IEnumerable<string> assumptions, CancellationToken cancellation)
    {
        return Inquiry.Words.AssumptionsOf(Arguments.RequireNoNull(assumptions).Select(Cancellable));

        string Cancellable(string word)
        {
            cancellation.ThrowIfCancellationRequested();
            return word;
        }
    }
}

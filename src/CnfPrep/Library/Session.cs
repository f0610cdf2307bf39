using System.Numerics;
using System.Runtime.CompilerServices;
using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Questions;

namespace CnfPrep;

/// <summary>
/// Many questions about one formula, with a solver that keeps what it has learned. No question affects the answer
/// to another. Assumptions may be on any variable: <c>"Sunroof"</c>, <c>"-Convertible"</c>, <c>"7"</c>,
/// <c>"-CONFIG_*"</c>.
/// </summary>
/// <remarks>
/// Any number of threads may share it. Their calls take turns, unless it was opened with
/// <see cref="SimplifiedFormula.OpenSession(int)"/>.
/// </remarks>
public sealed class Session
{
    private readonly Reduction _reduction;
    private readonly VariableWords _words;
    private readonly EnginePool _engines;
    private readonly Lazy<FeatureList> _features;
    private readonly Lazy<SessionCounter> _counter;

    internal Session(
        Reduction reduction, int parallelism, Func<VariableMap, ISolver> createSolver, CancellationToken cancellation)
    {
        _reduction = reduction;
        _words = reduction.Words;
        _features = new(() => new FeatureList(reduction));
        _counter = new(
            () => new SessionCounter(reduction, _features.Value, new CountLimits()),
            LazyThreadSafetyMode.PublicationOnly);
        _engines = new EnginePool(
            parallelism, token => new QueryEngine(reduction, createSolver, lastUserVariable: 0, token));

        // Opening pays for the first engine, so that the first question does not.
        _engines.Ask(engine => engine, cancellation);
    }

    internal EnginePool Engines => _engines;

    /// <summary>The solver of a session that has one; null if that is an outside one.</summary>
    internal IncrementalSolver? Solver => _engines.Ask(engine => engine.Embedded, CancellationToken.None);

    /// <summary>False where nobody will see a conflict.</summary>
    internal bool MinimisesConflicts { get; set; } = true;

    private IEnumerable<int> AllVariables => Enumerable.Range(1, _reduction.Variables.UserVariables);

    /// <summary>Finds a model.</summary>
    public SolveResult Solve(CancellationToken cancellation = default) => Solve(Array.Empty<int>(), cancellation);

    /// <summary>Finds a model in which the assumptions hold, or a minimal set of them that conflicts.</summary>
    /// <exception cref="CnfException">An assumption matches no variable, or can be read in several ways.</exception>
    [OverloadResolutionPriority(1)]
    public SolveResult Solve(IEnumerable<string> assumptions, CancellationToken cancellation = default) =>
        Solve(Resolve(assumptions, cancellation), cancellation);

    /// <summary>Finds a model in which the literals are true, or a minimal set of them that conflicts.</summary>
    /// <exception cref="CnfException">A literal is not of one of the formula's variables.</exception>
    public SolveResult Solve(IEnumerable<int> assumptions, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(assumptions);
        int[] literals = [.. assumptions.Select(_words.Checked)];
        return _engines.Ask(engine => Answer(engine, literals, cancellation), cancellation);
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
        IEnumerable<string> assumptions, CancellationToken cancellation = default)
    {
        var literals = Resolve(assumptions, cancellation);
        var features = _features.Value;
        var values = _engines.Ask(engine => engine.Forced(literals, features.Variables, cancellation), cancellation);
        return values is null ? null : features.ByName(values);
    }

    /// <summary>
    /// The choices and rules that force a feature in or out; or null if it is open, or the assumptions have no model.
    /// </summary>
    /// <exception cref="CnfException">
    /// The feature or an assumption matches no variable, or can be read in several ways.
    /// </exception>
    public Reason? Why(string feature, IEnumerable<string> assumptions, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(feature);
        return Why(Math.Abs(_words.LiteralOfKey(feature)), Resolve(assumptions, cancellation), cancellation);
    }

    /// <summary>
    /// Core, dead and false-optional features and redundant rules, under the assumptions; or null if those have no
    /// model.
    /// </summary>
    /// <exception cref="CnfException">An assumption matches no variable, or can be read in several ways.</exception>
    public Analysis? Analyze(IEnumerable<string> assumptions, CancellationToken cancellation = default) =>
        Analyze(Resolve(assumptions, cancellation), cancellation);

    /// <summary>
    /// The exact number of the original's models in which the assumptions hold: over its projection if it has one, and
    /// for rules the number of products. The first count may take very long. Later ones, with more features assumed,
    /// are usually quick.
    /// </summary>
    /// <exception cref="CnfException">
    /// An assumption matches no variable or can be read in several ways, or the formula has weights or a goal.
    /// </exception>
    public BigInteger Count(IEnumerable<string> assumptions, CancellationToken cancellation = default)
    {
        var literals = Resolve(assumptions, cancellation);
        return _engines.InTurn(() => _counter.Value.Count(literals, cancellation), cancellation);
    }

    internal Analysis? Analyze(int[] assumptions, CancellationToken cancellation)
    {
        var features = _features.Value;
        var found = _engines.Ask(
            engine => Anomalies.Find(engine, features, _reduction.Rulebook, assumptions, cancellation), cancellation);
        return found is null ? null : new Analysis(found, _reduction);
    }

    internal Reason? Why(int variable, int[] assumptions, CancellationToken cancellation)
    {
        if (Solve(assumptions, cancellation) is not { Status: SolveStatus.Satisfiable, Model: var model })
            return null;
        var opposite = model[variable] ? -variable : variable;
        if (Solve([.. assumptions, opposite], cancellation) is not { Clash: { } conflict } refusal)
            return null;

        var reasons = refusal.FindReasons(cancellation);
        string[] choices = [.. conflict.Literals.Where(literal => literal != opposite).Select(_words.Describe)];
        return new Reason(
            model[variable], choices, reasons with { AreMinimal = reasons.AreMinimal && conflict.IsMinimal });
    }

    /// <summary>The models, and then the status that ended the list: unknown if an outside solver gave up.</summary>
    internal IEnumerable<SolveResult> Enumerate(int[] assumptions, CancellationToken cancellation)
    {
        var focus = _reduction.Question.Focus;
        var isProjected = focus.Count > 0 || _reduction.Question.Projection is not null;
        var listing = new ModelListing(assumptions, [.. isProjected ? focus.Variables : AllVariables]);
        SolveResult result;
        do
            yield return result = _engines.Ask(engine => listing.Next(engine, cancellation), cancellation);
        while (result.Status == SolveStatus.Satisfiable);
    }

    private SolveResult Answer(QueryEngine engine, int[] assumptions, CancellationToken cancellation)
    {
        var spentBefore = engine.Embedded?.Steps;
        var status = engine.Solve(assumptions, cancellation);
        if (status != SolveStatus.Unsatisfiable)
            return new SolveResult(status, status == SolveStatus.Satisfiable ? engine.ReadModel(assumptions) : null);
        if (assumptions.Length == 0)
            return Refusal(Conflict.OfFormula);
        if (!MinimisesConflicts)
            return Refusal(new Conflict(assumptions, Array.ConvertAll(assumptions, _words.Describe), IsMinimal: false));

        // An outside solver cannot be given a budget in steps.
        var embedded = engine.Embedded is null
            ? new QueryEngine(
                _reduction, QueryEngine.EmbeddedSolver(_reduction), lastUserVariable: 0, CancellationToken.None)
            : engine;
        var (literals, isMinimal) = new ConflictMinimiser(embedded.Embedded!)
            .Minimise(embedded.LiteralsOf(assumptions), engine.Embedded?.Steps - spentBefore, cancellation);
        var conflict = Array.ConvertAll(literals, embedded.Variables.ToDimacs);
        return Refusal(new Conflict(conflict, Array.ConvertAll(conflict, _words.Describe), isMinimal));

        SolveResult Refusal(Conflict found)
        {
            var isShown = engine.Embedded is not null;
            return new SolveResult(found, token => _reduction.Rulebook is { } rulebook
                ? _engines.InTurn(() => Refusals.Explain(rulebook, found.Literals, isShown, token), token)
                : Reasons.None);
        }
    }

    private int[] Resolve(IEnumerable<string> assumptions, CancellationToken cancellation)
    {
        var words = Arguments.RequireNoNull(assumptions);
        return [.. VariableWords.ResolveAll(words, LiteralsOf)];

        IEnumerable<int> LiteralsOf(string word)
        {
            cancellation.ThrowIfCancellationRequested();
            return _words.Literals(word);
        }
    }
}

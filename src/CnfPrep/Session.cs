using System.Runtime.CompilerServices;
using CnfPrep.Clauses;
using CnfPrep.Formulas;
using CnfPrep.Proofs;
using CnfPrep.Questions;
using CnfPrep.Reconstruction;
using CnfPrep.Searching;
using CnfPrep.Solving;

namespace CnfPrep;

/// <summary>
/// Many questions about one formula, with a solver that keeps what it has learned. No question affects the answer
/// to another. Assumptions may be on any variable: <c>"Sunroof"</c>, <c>"-Convertible"</c>, <c>"7"</c>, <c>"-CONFIG_*"</c>.
/// </summary>
/// <remarks>Calls from several threads take turns. For questions that run side by side, open a session for each thread.</remarks>
public sealed class Session
{
    private static readonly TimeSpan TurnPoll = TimeSpan.FromMilliseconds(5);

    private readonly Lock _gate = new();
    private readonly Reduction _reduction;
    private readonly VariableWords _words;
    private readonly Func<VariableMap, Budget, ISolver> _createSolver;
    private QueryEngine? _engine;

    /// <summary>A proof continues the one that preprocessing wrote, and holds only for a question with no assumptions.</summary>
    internal Session(Reduction reduction, IProofSink? proof, IOutsideSolver? outside, Func<SearchProgress, bool>? goesOn, CancellationToken cancellation)
    {
        _reduction = reduction;
        _words = reduction.Words;
        _createSolver = (variables, budget) => outside is null
            ? new EscalatingSolver(variables, budget, proof) { GoesOn = goesOn }
            : new RestartedSolver(outside, reduction, variables);
        _engine = new QueryEngine(reduction, _createSolver, cancellation);
    }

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
        return Ask(engine => Answer(engine, literals, cancellation), cancellation);
    }

    /// <summary>
    /// Lists, as they are asked for, all models that differ on the frozen variables; or on any, if none is frozen and there is
    /// no projection. Other questions may be asked in between.
    /// </summary>
    /// <exception cref="CnfException">An assumption matches no variable, or can be read in several ways.</exception>
    public IEnumerable<Model> Models(IEnumerable<string> assumptions, CancellationToken cancellation = default) =>
        Enumerate(Resolve(assumptions, CancellationToken.None), cancellation)
            .TakeWhile(result => result.Status == SolveStatus.Satisfiable)
            .Select(result => result.Model);

    /// <summary>
    /// The features that have one value in every model of the assumptions; or null if there is no such model. Features are
    /// the named variables, or in a formula without names the frozen ones, or else all. Each key can be handed back as an
    /// assumption, and a bare name finds its entry too.
    /// </summary>
    /// <exception cref="CnfException">An assumption matches no variable, or can be read in several ways.</exception>
    public IReadOnlyDictionary<string, bool>? Forced(IEnumerable<string> assumptions, CancellationToken cancellation = default)
    {
        var literals = Resolve(assumptions, cancellation);
        var names = _reduction.Names;
        var candidates = names.FeatureVariables.Any() ? names.FeatureVariables : _reduction.Frozen.Count > 0 ? _reduction.Frozen.Variables : AllVariables;
        int[] features = [.. candidates.Distinct()];
        if (Ask(engine => Backbone.Of(engine, literals, features, cancellation), cancellation) is not { } backbone)
            return null;

        var forced = new NamedValues<bool>(_words);
        foreach (var literal in backbone)
        {
            cancellation.ThrowIfCancellationRequested();
            forced.Add(Math.Abs(literal), names.NameOf(Math.Abs(literal)), literal > 0);
        }

        return forced;
    }

    /// <summary>The models, and then the status that ended the list: unknown if an outside solver gave up.</summary>
    internal IEnumerable<SolveResult> Enumerate(int[] assumptions, CancellationToken cancellation)
    {
        var isProjected = _reduction.Frozen.Count > 0 || _reduction.Projection is not null;
        var listing = new ModelListing(assumptions, [.. isProjected ? _reduction.Frozen.Variables : AllVariables]);
        SolveResult result;
        do
            yield return result = Ask(engine => listing.Next(engine, cancellation), cancellation);
        while (result.Status == SolveStatus.Satisfiable);
    }

    private SolveResult Answer(QueryEngine engine, int[] assumptions, CancellationToken cancellation)
    {
        var spentBefore = engine.Budget.Spent;
        var status = engine.Solve(assumptions, cancellation);
        if (status != SolveStatus.Unsatisfiable)
            return new SolveResult(status, status == SolveStatus.Satisfiable ? engine.ReadModel(assumptions) : null);
        if (assumptions.Length == 0)
            return new SolveResult(Conflict.OfFormula, _reduction.Rulebook);

        // An outside solver cannot be given a budget in steps.
        var isEmbedded = engine.Plain is not null;
        var embedded = isEmbedded ? engine : new QueryEngine(_reduction, (variables, budget) => new EscalatingSolver(variables, budget, null), CancellationToken.None);
        var (conflict, isMinimal) = new ConflictMinimiser(embedded, _reduction.Clauses.LiteralCount)
            .Minimise(assumptions, isEmbedded ? engine.Budget.Spent - spentBefore : null, cancellation);
        return new SolveResult(new Conflict(conflict, Array.ConvertAll(conflict, _words.Describe), isMinimal), _reduction.Rulebook);
    }

    private T Ask<T>(Func<QueryEngine, T> question, CancellationToken cancellation)
    {
        do
            cancellation.ThrowIfCancellationRequested();
        while (!_gate.TryEnter(TurnPoll));

        try
        {
            return question(_engine ??= new QueryEngine(_reduction, _createSolver, cancellation));
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // Cancellation comes only between steps. Anything else, such as a lack of memory, may have left one half done.
            _engine = null;
            throw;
        }
        finally
        {
            _gate.Exit();
        }
    }

    private int[] Resolve(IEnumerable<string> assumptions, CancellationToken cancellation)
    {
        var literals = new List<int>();
        foreach (var word in Arguments.RequireNoNull(assumptions))
        {
            cancellation.ThrowIfCancellationRequested();
            literals.AddRange(_words.Literals(word));
        }

        return [.. literals];
    }
}

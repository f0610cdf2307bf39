using System.Collections.Concurrent;
using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// The questions that a session answers, each within one turn, and what all its turns share. Any number of threads may
/// use it.
/// </summary>
internal sealed class Inquiry
{
    private readonly Lazy<FeatureList> _features;
    private readonly Lazy<SessionCounter> _counter;
    private readonly Lazy<FixedClauses> _ruleClauses;
    private readonly ConcurrentDictionary<int, NumberCone> _idleCones = [];
    private readonly bool _prefersGraph;

    public Inquiry(Reduction reduction, EnginePool engines)
    {
        Reduction = reduction;
        Engines = engines;
        Words = reduction.Words;
        _features = new(() => new FeatureList(reduction));
        _counter = new(
            () => new SessionCounter(reduction, Features, new CountLimits()), LazyThreadSafetyMode.PublicationOnly);
        _ruleClauses = new(IndexRules);

        // Where most clauses are those of large sums, each flip drags thousands of helpers along. The graph has none.
        _prefersGraph = HasPlainCount
            && reduction.Rulebook is { Table.Helpers: { Sums: [var first, ..] } helpers } rulebook
            && 2L * (helpers.End.Clause - first.Start.Clause) > rulebook.Clauses.Count;
    }

    public Reduction Reduction { get; }

    public EnginePool Engines { get; }

    public VariableWords Words { get; }

    public FeatureList Features => _features.Value;

    /// <summary>False where nobody will see a conflict.</summary>
    public bool MinimisesConflicts { get; set; } = true;

    /// <summary>Has every question go to the solver, as it does for a model that is too hard to count.</summary>
    public bool AvoidsGraph { get; set; }

    private bool HasPlainCount =>
        Reduction.Question is { Projection: null, Counting: null, HasUnreadCounterLines: false };

    public SolveResult Solve(Lease lease, Assumption[] assumptions)
    {
        var engine = lease.Engine;
        var literals = Assumption.LiteralsOf(assumptions);
        var spentBefore = engine.Embedded?.Steps;
        var status = engine.Solve(literals, lease.Cancellation);
        if (status == SolveStatus.Satisfiable)
            return new SolveResult(status, engine.ReadModel(literals).Showing(assumptions));
        if (status == SolveStatus.Unknown)
            return new SolveResult(status, model: null);

        var conflict = ConflictOf(lease, assumptions, engine.Embedded?.Steps - spentBefore);
        var isShown = engine.Embedded is not null;
        return new SolveResult(conflict, cancellation => Reduction.Rulebook is { } rulebook
            ? Engines.Ask(_ => Refusals.Explain(rulebook, conflict, isShown, cancellation), cancellation)
            : Reasons.None);
    }

    /// <summary>Why the assumptions have no model, with the rules; or null if they have one.</summary>
    public Conflict? Refusal(Lease lease, Assumption[] assumptions)
    {
        if (Solve(lease, assumptions).Clash is not { } conflict)
            return null;
        var reasons = Refusals.Explain(Reduction.Rulebook, conflict, isShown: true, lease.Cancellation);
        lease.Cancellation.ThrowIfCancellationRequested();
        return conflict with { Reasons = reasons };
    }

    /// <summary>For each feature, its value where the assumptions force one; or null if they have no model.</summary>
    public bool?[]? Forced(Lease lease, Assumption[] assumptions)
    {
        var literals = Assumption.LiteralsOf(assumptions);
        if (!_prefersGraph || Overview(lease) is not { } overview || !literals.All(overview.IsAskable))
            return lease.Engine.Forced(literals, Features.Variables, lease.Cancellation);

        var models = new GraphCosts(overview.Graph!, overview.CostsRequiring(literals));
        if (models.Least >= GraphCosts.Forbidden)
            return null;
        var least = models.LeastWithEach();
        return Array.ConvertAll(
            Features.Variables, variable => !Allows(variable) ? false : Allows(-variable) ? (bool?)null : true);

        bool Allows(int literal) => least[overview.LiteralOf(literal).Code] < GraphCosts.Forbidden;
    }

    /// <summary>Null if the variable is open, or the assumptions have no model.</summary>
    public Reason? Why(Lease lease, int variable, Assumption[] assumptions)
    {
        if (Find(lease, Assumption.LiteralsOf(assumptions)) is not { } model)
            return null;
        var opposite = Assumption.Of(model[variable] ? -variable : variable);
        if (Refusal(lease, [.. assumptions, opposite]) is not { } conflict)
            return null;
        return new Reason(
            Words,
            conflict,
            Words.ChoiceOf(opposite),
            Array.FindAll(conflict.Assumptions, given => !ReferenceEquals(given, opposite)));
    }

    /// <summary>Null if the assumptions have no model.</summary>
    public Anomalies? FindAnomalies(Lease lease, Assumption[] assumptions) => Forced(lease, assumptions) is { } values
        ? Anomalies.Find(
            lease.Engine, Reduction, Features, values, Assumption.LiteralsOf(assumptions), lease.Cancellation)
        : null;

    /// <summary>Null if the assumptions have no model.</summary>
    public Analysis? Analyze(Lease lease, Assumption[] assumptions) =>
        FindAnomalies(lease, assumptions) is { } anomalies
        ? new Analysis(anomalies, Reduction, AllValues(lease, assumptions))
        : null;

    public BigInteger Count(Lease lease, Assumption[] assumptions) =>
        _counter.Value.Count(Assumption.LiteralsOf(assumptions), lease.Cancellation);

    /// <summary>The count, if the graph of all products can be had in a moment.</summary>
    public BigInteger? QuickCount(Lease lease, Assumption[] assumptions) =>
        Overview(lease) is null ? null : Count(lease, assumptions);

    public ValueSet Values(Lease lease, FeatureNode feature, Assumption[] assumptions)
    {
        var given = Assumption.LiteralsOf(assumptions);
        NumberCone? cone = null;
        var values = new ValueFinder(given, literals => Find(lease, literals)).Of(
            feature,
            number => cone = _idleCones.TryRemove(feature.Variable, out var idle)
                ? idle
                : new NumberCone(_ruleClauses.Value, Reduction.Rulebook!.Table.Helpers, number.Bits));
        if (cone is not null)
            _idleCones[feature.Variable] = cone;
        return values;
    }

    /// <summary>Those of each feature that has a value, in the model's order.</summary>
    public OrderedDictionary<string, ValueSet> AllValues(Lease lease, Assumption[] assumptions)
    {
        var values = new OrderedDictionary<string, ValueSet>();
        foreach (var feature in (Reduction.Names.Tree?.Nodes ?? []).Where(feature => feature.Code is not null))
            values[feature.Name] = Values(lease, feature, assumptions);
        return values;
    }

    public static Model? Find(Lease lease, int[] literals) =>
        lease.Engine.Solve(literals, lease.Cancellation) == SolveStatus.Satisfiable
            ? lease.Engine.ReadModel(literals)
            : null;

    /// <summary>The graph of all products, if it can be had in a moment.</summary>
    public CompiledCount? Overview(Lease lease) =>
        HasPlainCount && !AvoidsGraph ? _counter.Value.Overview(lease.Cancellation) : null;

    private Conflict ConflictOf(Lease lease, Assumption[] assumptions, long? refutingSteps)
    {
        if (assumptions.Length == 0 || !MinimisesConflicts)
            return Conflict.Of(assumptions, Words, isMinimal: assumptions.Length == 0);

        // An outside solver cannot be given a budget in steps.
        var engine = lease.Engine.Embedded is null
            ? QueryEngine.Fresh(Reduction, CancellationToken.None)
            : lease.Engine;
        var (conflict, isMinimal) = ConflictFinder.Find(engine, assumptions, refutingSteps, lease.Cancellation);
        return Conflict.Of(conflict, Words, isMinimal);
    }

    private FixedClauses IndexRules()
    {
        var clauses = new FixedClauses();
        foreach (var clause in Reduction.Rulebook!.Clauses)
            clauses.Add(Array.ConvertAll(clause.ToArray(), Literal.OfDimacs));

        // The first look-up makes the index, which threads must not race for.
        _ = clauses.Holding(Literal.Positive(0));
        return clauses;
    }
}

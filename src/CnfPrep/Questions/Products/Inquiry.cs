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
    // A millisecond or two, for the count under a budget that comes with every click.
    private const long QuickUnfoldingSteps = 50_000;

    // Most searches for an optimum end in so many steps, and sooner than the graph could be made.
    private const long HeadStartPerLiteral = 200;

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

    /// <summary>Whether only one optimum will be sought, so that the graph is not worth its making.</summary>
    public bool IsForOneOptimum { get; set; }

    private bool HasPlainCount =>
        Reduction.Question is { Projection: null, Counting: null, HasUnreadCounterLines: false };

    public SolveResult Solve(Lease lease, Assumption[] assumptions)
    {
        var engine = lease.Engine;
        var givens = Givens.Of(assumptions);
        if (givens.HasLimits && engine.Embedded is null)
            throw new CnfException(NameCodes.WrongKindOfValue, "A bound on a total needs the embedded solver.");
        var spentBefore = engine.Embedded?.Steps;
        var status = engine.Solve(givens.Literals, lease.Cancellation);
        if (status == SolveStatus.Satisfiable)
            return WithinLimits(lease, assumptions, givens, engine.ReadModel(givens.Literals));
        if (status == SolveStatus.Unknown)
            return new SolveResult(status, model: null);

        var unbounded = Array.FindAll(assumptions, assumption => assumption.Bound is null);
        var conflict = ConflictOf(lease, unbounded, engine.Embedded?.Steps - spentBefore);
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
        var givens = Givens.Of(assumptions);
        var graphs = _prefersGraph || givens.HasLimits ? GraphsFor(lease, givens) : null;
        if (Features.Variables is [var any, ..] && graphs?.Possibilities(givens) is { } allows)
        {
            return allows(any) || allows(-any)
                ? Array.ConvertAll(Features.Variables, at => !allows(at) ? false : allows(-at) ? (bool?)null : true)
                : null;
        }

        return givens.HasLimits
            ? new LimitedInquiry(this, lease).Forced(givens, Features.Variables)
            : lease.Engine.Forced(givens.Literals, Features.Variables, lease.Cancellation);
    }

    /// <summary>Null if the variable is open, or the assumptions have no model.</summary>
    public Reason? Why(Lease lease, int variable, Assumption[] assumptions)
    {
        if (Find(lease, Givens.Of(assumptions)) is not { } model)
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
    public Anomalies? FindAnomalies(Lease lease, Assumption[] assumptions)
    {
        if (Forced(lease, assumptions) is not { } values)
            return null;
        var givens = Givens.Of(assumptions);
        var hasMoved = false;
        return Anomalies.Find(Reduction, Features, values, givens.Literals, Allows, lease.Cancellation);

        bool Allows(int[] literals)
        {
            if (givens.HasLimits)
                return Find(lease, givens.And(literals)) is not null;
            hasMoved = hasMoved || lease.Engine.MoveTo(givens.Literals, Features.Variables, lease.Cancellation);
            return lease.Engine.AlsoAllows(literals, lease.Cancellation);
        }
    }

    /// <summary>Null if the assumptions have no model.</summary>
    public Analysis? Analyze(Lease lease, Assumption[] assumptions) =>
        FindAnomalies(lease, assumptions) is { } anomalies
        ? new Analysis(anomalies, Reduction, AllValues(lease, assumptions))
        : null;

    public BigInteger Count(Lease lease, Assumption[] assumptions) =>
        _counter.Value.Count(Givens.Of(assumptions), lease.Cancellation);

    /// <summary>The count, if it can be had in a moment.</summary>
    public BigInteger? QuickCount(Lease lease, Assumption[] assumptions)
    {
        var givens = Givens.Of(assumptions);
        if (!givens.HasLimits)
            return Overview(lease) is null ? null : _counter.Value.Count(givens, lease.Cancellation);
        return GraphsFor(lease, givens)?.Within(givens, QuickUnfoldingSteps) is { } graph
            ? _counter.Value.CountOf(graph, lease.Cancellation)
            : null;
    }

    /// <summary>The result does not depend on earlier questions.</summary>
    public Optimum Optimum(Lease lease, OptimumQuestion question)
    {
        if (!question.Sums.Concat(question.Givens.Limits.Select(limit => limit.Sum)).All(sum => sum.FitsSearch))
            throw new CnfException(ModelCodes.PastLimit, "A total is past the limit of 126 bits. Use fewer digits.");
        if (IsForOneOptimum && !_prefersGraph && !question.Givens.HasLimits)
        {
            var steps = Math.Min(question.MaxSteps, HeadStartPerLiteral * Reduction.OriginalSize.Literals);
            var early = Search(question with { MaxSteps = steps });
            if (early.ProvedSums >= early.Bounds.Length - question.TieBreakers
                || lease.Cancellation.IsCancellationRequested)
            {
                return early;
            }
        }

        var graphs = GraphsFor(lease, question.Givens);
        var read = graphs is not null && question.Sums.All(graphs.CanTake)
            ? new GraphOptimum(question, graphs, lease).Find()
            : null;
        return read ?? Search(question);

        Optimum Search(OptimumQuestion asked) =>
            SearchedOptimum.Of(asked, () => QueryEngine.Fresh(Reduction, lease.Cancellation), lease.Cancellation);
    }

    public ValueSet Values(Lease lease, FeatureNode feature, Assumption[] assumptions)
    {
        NumberCone? cone = null;
        var values = new ValueFinder(Givens.Of(assumptions), givens => Find(lease, givens)).Of(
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

    /// <summary>Any model of some givens; or null if there is none.</summary>
    public Model? Find(Lease lease, Givens givens)
    {
        var model = lease.Find(givens.Literals);
        return model is null || givens.HoldIn(literal => model[literal])
            ? model
            : Optimum(lease, OptimumQuestion.ForAnyModel(givens)).Model;
    }

    /// <summary>The graph of all products, if it can be had in a moment.</summary>
    public CompiledCount? Overview(Lease lease) =>
        HasPlainCount && !AvoidsGraph ? _counter.Value.Overview(lease.Cancellation) : null;

    private GraphQuestions? GraphsFor(Lease lease, Givens givens)
    {
        var graphs = Overview(lease) is { } overview ? new GraphQuestions(overview, lease.Cancellation) : null;
        return graphs?.CanTake(givens) == true ? graphs : null;
    }

    /// <summary>Goes on from a model of the assumptions' literals.</summary>
    private SolveResult WithinLimits(Lease lease, Assumption[] assumptions, Givens givens, Model model)
    {
        if (givens.HoldIn(literal => model[literal]))
            return new SolveResult(SolveStatus.Satisfiable, model.Showing(assumptions));

        // The solver's limit is for searches, and must not end the check of a product that the graph has found.
        var solver = lease.Engine.Embedded!;
        var question = OptimumQuestion.ForAnyModel(givens) with { MaxSteps = solver.MaxSteps };
        solver.MaxSteps = long.MaxValue;
        var found = Optimum(lease, question);
        if (found.Model is not null)
            return new SolveResult(SolveStatus.Satisfiable, found.Model.Showing(assumptions));
        if (found.IsUndecided)
            return new SolveResult(SolveStatus.Unknown, model: null);
        var conflict = new LimitedInquiry(this, lease).ConflictOf(assumptions);
        return new SolveResult(conflict, _ => conflict.Reasons!);
    }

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

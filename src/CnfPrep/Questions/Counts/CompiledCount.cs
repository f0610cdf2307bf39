using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// A formula's count under some assumptions, with the graph that gives it under more. It never changes.
/// </summary>
internal sealed class CompiledCount
{
    private const long LeastQuickSteps = 400_000;
    private const long QuickStepsPerLiteral = 10;
    private const long MostQuickSteps = 10_000_000;
    private const int UnfoldingStepsPerQuickStep = 20;

    private readonly Dictionary<int, int> _askable = [];
    private readonly Lazy<GraphCounts>? _counts;

    // Counted variables that are in no clause and that nobody can ask about.
    private readonly int _unseen;

    private CompiledCount(
        Reduction simplified, SumSplit split, int[] assumptions, int[] askable, Dictionary<int, BigInteger> weights,
        CountLimits limits, long unfoldingSteps, CancellationToken cancellation)
    {
        Assumptions = assumptions;
        var numbers = new VariableMap(simplified.Variables.MaxNumber);
        var clauses = new FixedClauses();
        foreach (var clause in simplified.Clauses)
            clauses.Add(Array.ConvertAll(clause.ToArray(), numbers.Include));
        foreach (var variable in askable)
            _askable[variable] = numbers.Include(variable).Variable;
        var weighted = weights.Keys.Select(numbers.Include).ToList();
        var shown = split.Variables.Select(numbers.Include).Select(literal => literal.Variable).ToHashSet();

        var projected = simplified.Projection?.Variables.ToHashSet();
        VariableRole[] roles = [.. Enumerable.Range(0, numbers.Count).Select(RoleOf)];
        var counted = projected?.Count ?? (simplified.Variables.UserVariables - simplified.RemovedVariables().Length);
        _unseen = Math.Max(0, counted - roles.Count(role => role != VariableRole.Hidden));

        var budget = new Budget(cancellation);
        budget.Allow(limits.Steps);
        var recorder = new GraphRecorder(roles.Length, askable.Length + shown.Count == 0 ? 0 : limits.GraphWords);
        var factors = weights.Count == 0 ? null : Enumerable.Repeat(BigInteger.One, 2 * roles.Length).ToArray();
        foreach (var (literal, weight) in weighted.Zip(weights.Values))
            factors![literal.Code] = weight;
        var formula = new CountedFormula(clauses, roles) { Weights = factors };
        var counter = new ModelCounter(formula, recorder, limits.CacheBytes, budget);
        budget.Heartbeat = () => limits.Progress?.Invoke(counter.Decisions);
        Models = counter.Count() << _unseen;
        Graph = Models is null ? null : recorder.Graph;

        budget.Allow(unfoldingSteps);
        foreach (var sum in SumsOf(split, numbers))
            Graph = Graph is null ? null : sum.ApplyTo(Graph, limits.GraphWords, budget);
        _counts = Graph is null
            ? null
            : new(() => new(Graph, CancellationToken.None), LazyThreadSafetyMode.PublicationOnly);
        if (split.Sums.Length > 0)
            Models = _counts?.Value.Total << _unseen;
        Steps = budget.Spent;

        VariableRole RoleOf(int variable) =>
            shown.Contains(variable) || _askable.ContainsKey(numbers.NumberOf(variable)) ? VariableRole.Askable
            : projected?.Contains(numbers.NumberOf(variable)) == false ? VariableRole.Hidden
            : VariableRole.Counted;
    }

    public int[] Assumptions { get; }

    /// <summary>Null if the steps ran out.</summary>
    public BigInteger? Models { get; }

    public long Steps { get; }

    /// <summary>The DIMACS variables that the graph gives values, in ascending order.</summary>
    public IEnumerable<int> Askable => _askable.Keys.Order();

    /// <summary>Null if none was kept, or if the steps ran out.</summary>
    public CountGraph? Graph { get; }

    /// <param name="formula">
    /// Its projection, if it has one, is what is counted. It has no other lines for a counter.
    /// </param>
    /// <param name="givens">They hold. With limits among them, the graph serves no later count.</param>
    /// <param name="askable">Counted variables that later counts may assume.</param>
    /// <param name="limits">They decide how long it takes, never what comes out.</param>
    /// <param name="cancellation">Ends the count with an exception.</param>
    /// <param name="weights">For both literals of some counted variables. None is askable then.</param>
    public static CompiledCount Of(
        CnfDocument formula, Givens givens, int[] askable, CountLimits limits,
        CancellationToken cancellation, Dictionary<int, BigInteger>? weights = null)
    {
        weights ??= [];

        // Many counts end sooner than thorough preprocessing would.
        return Attempt(Split(isOnlyWeighted: false), isQuick: true)
            ?? Attempt(Split(isOnlyWeighted: true), isQuick: false)
            ?? Attempt(SumSplit.Whole(formula, givens, cancellation), isQuick: true)
            ?? Count(SumSplit.Whole(formula, givens, cancellation), isQuick: false);

        // Sums are put into the graph, which knows no weights.
        SumSplit? Split(bool isOnlyWeighted) =>
            weights.Count > 0 ? null : SumSplit.Of(formula, givens, askable, isOnlyWeighted);

        CompiledCount? Attempt(SumSplit? split, bool isQuick) =>
            split is not null && Count(split, isQuick) is { Models: not null } count ? count : null;

        CompiledCount Count(SumSplit split, bool isQuick)
        {
            var options = new PreprocessOptions
            {
                Preserve = Preserve.Count,
                FreezeNumbers = [.. askable, .. split.Variables, .. weights.Keys.Where(literal => literal > 0)],
                Techniques = isQuick ? ["units", "equivalences"] : [],
            };
            var context = new RunContext { Cancellation = cancellation };
            var plain = formula with { Clauses = split.Clauses, Rules = null };
            var (simplified, _) = Simplifier.Of(plain, options, context, []).Run(options, context);

            var size = QuickStepsPerLiteral * formula.Clauses.LiteralCount;
            var steps = isQuick
                ? Math.Min(limits.Steps, Math.Min(MostQuickSteps, LeastQuickSteps + size))
                : limits.Steps;
            var unfoldingSteps = isQuick ? Math.Min(limits.Steps, UnfoldingStepsPerQuickStep * steps) : steps;
            var allowed = limits with { Steps = steps };
            return new CompiledCount(
                simplified, split, givens.Literals, askable, weights, allowed, unfoldingSteps, cancellation);
        }
    }

    public CountGraph RequireGraph() => Graph ?? throw new CnfException(
        CountCodes.GraphTooLarge, "The products were counted, but their graph is too large to keep. Add some choices.");

    public bool IsAskable(int literal) => _askable.ContainsKey(Math.Abs(literal));

    /// <summary>An askable DIMACS literal as the graph has it.</summary>
    public Literal LiteralOf(int literal) => Literal.Of(_askable[Math.Abs(literal)], literal < 0);

    /// <summary>Costs for the graph's literals, which only rule out the opposites of some.</summary>
    public long[] CostsRequiring(int[] literals)
    {
        var costs = new long[2 * Graph!.VariableCount];
        foreach (var literal in literals)
            costs[LiteralOf(-literal).Code] = GraphCosts.Forbidden;
        return costs;
    }

    /// <summary>Whether the graph gives the count under these assumptions.</summary>
    public bool Covers(IReadOnlySet<int> assumptions) =>
        Graph is not null && Assumptions.All(assumptions.Contains) && assumptions.Except(Assumptions).All(IsAskable);

    public BigInteger Under(IReadOnlySet<int> assumptions, CancellationToken cancellation)
    {
        if (assumptions.Count == Assumptions.Length)
            return Models!.Value;
        var isAssumed = new bool[2 * Graph!.VariableCount];
        foreach (var literal in assumptions.Except(Assumptions))
            isAssumed[LiteralOf(literal).Code] = true;
        return assumptions.Any(literal => assumptions.Contains(-literal))
            ? 0
            : _counts!.Value.Under(isAssumed, cancellation) << _unseen;
    }

    /// <summary>The count of a graph that was cut from this one.</summary>
    public BigInteger CountOf(CountGraph part, CancellationToken cancellation) =>
        new GraphCounts(part, cancellation).Total << _unseen;

    private static IEnumerable<GraphSum> SumsOf(SumSplit split, VariableMap numbers)
    {
        var added = split.Sums.SelectMany(sum => sum.Literals).Select(Math.Abs).ToHashSet();
        return split.Sums.Select(sum => new GraphSum(
            Array.ConvertAll(sum.Literals, numbers.ToLiteral),
            sum.Weights,
            sum.Bound,
            sum.Output == 0 ? Literal.None : numbers.ToLiteral(sum.Output))
        {
            KeepsOutput = added.Contains(sum.Output),
        });
    }
}

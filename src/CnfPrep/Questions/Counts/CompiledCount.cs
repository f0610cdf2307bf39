using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>What a count may use, and whom it tells how far it has come.</summary>
internal sealed record CountLimits
{
    public long CacheBytes { get; init; } = 512L << 20;

    public int GraphWords { get; init; } = 32 << 20;

    public long Steps { get; init; } = long.MaxValue;

    /// <summary>Takes the number of decisions, many times a second.</summary>
    public Action<long>? Progress { get; init; }
}

/// <summary>
/// A formula's count under some assumptions, with the graph that gives it under more. It never changes.
/// </summary>
internal sealed class CompiledCount
{
    private const long LeastQuickSteps = 400_000;
    private const long QuickStepsPerLiteral = 10;
    private const long MostQuickSteps = 10_000_000;

    private readonly Dictionary<int, int> _askable = [];
    private readonly VariableRole[] _roles;
    private readonly CountGraph _graph;

    // Counted variables that are in no clause and that nobody can ask about.
    private readonly int _unseen;

    private CompiledCount(
        Reduction simplified, int[] assumptions, int[] askable, CountLimits limits, CancellationToken cancellation)
    {
        Assumptions = assumptions;
        _graph = new CountGraph(askable.Length == 0 ? 0 : limits.GraphWords);

        var numbers = new VariableMap(simplified.Variables.MaxNumber);
        var clauses = new FixedClauses();
        foreach (var clause in simplified.Clauses)
            clauses.Add(Array.ConvertAll(clause.ToArray(), numbers.Include));
        foreach (var variable in askable)
            _askable[variable] = numbers.Include(variable).Variable;

        var projected = simplified.Projection?.Variables.ToHashSet();
        _roles = [.. Enumerable.Range(0, numbers.Count).Select(numbers.NumberOf).Select(RoleOf)];
        var counted = projected?.Count ?? (simplified.Variables.UserVariables - simplified.RemovedVariables().Length);
        _unseen = Math.Max(0, counted - _roles.Count(role => role != VariableRole.Hidden));

        var budget = new Budget(cancellation);
        budget.Allow(limits.Steps);
        var counter = new ModelCounter(new CountedFormula(clauses, _roles), _graph, limits.CacheBytes, budget);
        budget.Heartbeat = () => limits.Progress?.Invoke(counter.Decisions);
        Models = counter.Count() << _unseen;
        Steps = budget.Spent;

        VariableRole RoleOf(int number) =>
            _askable.ContainsKey(number)
                ? VariableRole.Askable
                : projected?.Contains(number) == false ? VariableRole.Hidden : VariableRole.Counted;
    }

    public int[] Assumptions { get; }

    /// <summary>Null if the steps ran out.</summary>
    public BigInteger? Models { get; }

    public long Steps { get; }

    public bool HasGraph => _graph.IsWhole && Models is not null;

    /// <param name="formula">
    /// Its projection, if it has one, is what is counted. It has no other lines for a counter.
    /// </param>
    /// <param name="assumptions">Literals that hold.</param>
    /// <param name="askable">Counted variables that later counts may assume. With none, no graph is kept.</param>
    /// <param name="limits">They decide how long it takes, never what comes out.</param>
    /// <param name="cancellation">Ends the count with an exception.</param>
    public static CompiledCount Of(
        CnfDocument formula, int[] assumptions, int[] askable, CountLimits limits, CancellationToken cancellation)
    {
        var clauses = RuleClauses.Units(assumptions);
        foreach (var clause in formula.Clauses)
            clauses.Add(clause);

        // Many counts end sooner than thorough preprocessing would.
        var options = new PreprocessOptions { Preserve = Preserve.Count, FreezeNumbers = askable };
        var quickSteps = Math.Min(MostQuickSteps, LeastQuickSteps + (QuickStepsPerLiteral * clauses.LiteralCount));
        var quick = Attempt(
            options with { Techniques = ["units", "equivalences"] }, Math.Min(limits.Steps, quickSteps));
        return quick.Models is null ? Attempt(options, limits.Steps) : quick;

        CompiledCount Attempt(PreprocessOptions preprocessing, long steps)
        {
            var context = new RunContext { Cancellation = cancellation };
            var (simplified, _) = Simplifier.Of(formula with { Clauses = clauses }, preprocessing, context, []).Run(
                preprocessing, context);
            return new CompiledCount(simplified, assumptions, askable, limits with { Steps = steps }, cancellation);
        }
    }

    /// <summary>Whether the graph gives the count under these assumptions.</summary>
    public bool Covers(IReadOnlySet<int> assumptions) =>
        HasGraph
            && Assumptions.All(assumptions.Contains)
            && assumptions.Except(Assumptions).All(literal => _askable.ContainsKey(Math.Abs(literal)));

    public BigInteger Under(IReadOnlySet<int> assumptions, CancellationToken cancellation)
    {
        var isAssumed = new bool[2 * _roles.Length];
        foreach (var literal in assumptions.Except(Assumptions))
            isAssumed[Literal.Of(_askable[Math.Abs(literal)], literal < 0).Code] = true;
        return assumptions.Any(literal => assumptions.Contains(-literal))
            ? 0
            : _graph.Count(isAssumed, cancellation) << _unseen;
    }
}

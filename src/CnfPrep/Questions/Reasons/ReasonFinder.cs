using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Finds a minimal set of rules that refuses some choices. Each rule is switched on by an assumption, so a refutation
/// names those it used. These go to a second, small solver, where each is left out in turn: if the rest has a model, it
/// is needed.
/// </summary>
internal sealed class ReasonFinder
{
    // About a second. One test can be as hard as the whole formula without its preprocessing.
    private const long LeastSteps = 50_000_000;
    private const long StepsPerLiteral = 500;

    // Rules that have a model usually show it at once.
    private const long QuickShare = 25;

    private readonly Rulebook _rulebook;
    private readonly int[] _choices;
    private readonly RuleClauses _clauses;
    private readonly Budget _budget = new(CancellationToken.None);
    private readonly RuleState[] _states;
    private long _lastStep;
    private List<int> _open;

    private ReasonFinder(Rulebook rulebook, int[] choices, ClauseList? given = null, int[]? leftOut = null)
    {
        _rulebook = rulebook;
        _choices = choices;
        var clauses = _clauses = new RuleClauses(rulebook, given ?? RuleClauses.Units(choices));
        _lastStep = LeastSteps + (StepsPerLiteral * clauses.Clauses.LiteralCount);
        _open = [.. Enumerable.Range(0, clauses.Spans.Length)
            .Except(leftOut ?? [])
            .Where(rule => clauses.Spans[rule].End > clauses.Spans[rule].First)];
        _states = new RuleState[clauses.Spans.Length];
        _open.ForEach(rule => _states[rule] = RuleState.Open);
    }

    /// <param name="rulebook">The rules.</param>
    /// <param name="choices">They are known to conflict with all rules together.</param>
    /// <param name="cancellation">Ends the shrinking. The rules so far are still a reason.</param>
    public static Reasons Find(Rulebook rulebook, int[] choices, CancellationToken cancellation) =>
        new ReasonFinder(rulebook, choices).Find(cancellation);

    /// <summary>Tests the claim that the rules refuse some choices, and names rules only if that is shown.</summary>
    /// <returns>Null if the claim is false, and no rules if the steps ran out first.</returns>
    public static Reasons? FindIfRefused(Rulebook rulebook, int[] choices, CancellationToken cancellation)
    {
        var finder = new ReasonFinder(rulebook, choices);
        return finder.Decide(cancellation) switch
        {
            SolveStatus.Satisfiable => null,
            SolveStatus.Unsatisfiable => finder.Minimise(cancellation),
            _ => Reasons.None,
        };
    }

    /// <summary>Whether a short search finds a model of the rules and the choices.</summary>
    public static bool FindsModel(Rulebook rulebook, int[] choices, CancellationToken cancellation)
    {
        var finder = new ReasonFinder(rulebook, choices);
        finder._lastStep /= QuickShare;
        return finder.Decide(cancellation) == SolveStatus.Satisfiable;
    }

    /// <summary>The rules that imply all spans of a redundant one, from among those that are not redundant.</summary>
    public static Reasons FindImplying(
        Rulebook rulebook, int[] spans, int[] choices, int[] redundant, CancellationToken cancellation)
    {
        // For each of the rule's clauses, a new variable says that it is false.
        var ofRule = spans.Select(span => rulebook.Table.Spans[span])
            .SelectMany(span => Enumerable.Range(span.First, span.End - span.First))
            .ToHashSet();
        var breach = RuleClauses.Units(choices);
        var firstNew = Math.Max(rulebook.Clauses.MaxVariable, breach.MaxVariable) + 1;
        var isFalse = firstNew;
        var index = 0;
        foreach (var clause in rulebook.Clauses)
        {
            if (!ofRule.Contains(index++))
                continue;
            foreach (var literal in clause)
                breach.Add([-isFalse, -literal]);
            isFalse++;
        }

        breach.Add([.. Enumerable.Range(firstNew, ofRule.Count)]);
        return new ReasonFinder(rulebook, choices, breach, redundant).Find(cancellation) with { Totals = [] };
    }

    private Reasons Find(CancellationToken cancellation)
    {
        var mayShrink = _open.Count <= 1 || Decide(cancellation) == SolveStatus.Unsatisfiable;
        return mayShrink ? Minimise(cancellation) : Result();
    }

    private SolveStatus Decide(CancellationToken cancellation)
    {
        try
        {
            return Test(NewSolver(), cancellation);
        }
        catch (OperationCanceledException)
        {
            return SolveStatus.Unknown;
        }
    }

    private Reasons Minimise(CancellationToken cancellation)
    {
        try
        {
            Shrink(cancellation);
            return Result() with { Totals = ReasonDetails.TotalsOf(_rulebook, Kept(), _choices, cancellation) };
        }
        catch (OperationCanceledException)
        {
            // The rules so far are still a reason.
            return Result();
        }
    }

    private int[] Kept() => [.. Enumerable.Range(0, _states.Length).Where(rule => _states[rule] != RuleState.Dropped)];

    private Reasons Result() =>
        ReasonDetails.Of(
            _rulebook, Kept(), _states.All(state => state is RuleState.Dropped or RuleState.Needed), _choices);

    private void Shrink(CancellationToken cancellation)
    {
        var solver = NewSolver();
        var rotation = new RuleRotation(_clauses, _states, _budget);
        while (_open.Count > 0 && _budget.Spent < _lastStep)
        {
            var rule = _open[^1];
            _open.RemoveAt(_open.Count - 1);
            var status = Test(solver, cancellation);
            _states[rule] = status switch
            {
                SolveStatus.Unsatisfiable => RuleState.Dropped,
                SolveStatus.Satisfiable => RuleState.Needed,
                _ => RuleState.Undecided,
            };
            var needed = status == SolveStatus.Satisfiable ? rotation.MoreNeeded(rule, solver.Model) : [];
            solver.AddClause([_clauses.SelectorOf(rule).NegatedIf(status == SolveStatus.Unsatisfiable)]);
            needed.ForEach(other => solver.AddClause([_clauses.SelectorOf(other)]));
            _open.RemoveAll(other => _states[other] != RuleState.Open);
        }
    }

    private IncrementalSolver NewSolver()
    {
        var variables = VariableMap.InOrder(_clauses.VariableCount + _clauses.Spans.Length);
        var solver = new IncrementalSolver(variables, stack: null, new SolverSettings());
        solver.Load(
            visit => _clauses.ForEachClause(rule => _states[rule] != RuleState.Dropped, (_, clause) => visit(clause)));
        return solver;
    }

    /// <summary>Solves with the open rules on. A refutation drops those that it did not use.</summary>
    private SolveStatus Test(IncrementalSolver solver, CancellationToken cancellation)
    {
        // Half of what is left, so that one hard test does not starve the easy ones.
        solver.MaxSteps = (_lastStep - _budget.Spent) / 2;
        var stepsBefore = solver.Steps;
        var status = solver.Solve([.. _open.Select(_clauses.SelectorOf)], cancellation);
        _budget.Spend(_open.Count + solver.Steps - stepsBefore);
        if (status != SolveStatus.Unsatisfiable)
            return status;

        var used = solver.Failed.ToArray().ToHashSet();
        foreach (var rule in _open.Where(rule => !used.Contains(_clauses.SelectorOf(rule))))
            _states[rule] = RuleState.Dropped;
        _open = _open.FindAll(rule => _states[rule] == RuleState.Open);
        return status;
    }
}

internal enum RuleState
{
    Dropped,
    Open,
    Needed,

    /// <summary>Its test ran out of steps, so it stays.</summary>
    Undecided,
}

using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Finds the constraints that the rest implies, from the last to the first. One that is found no longer counts, so all
/// of them can be deleted together. A line that is placed several times is tested as a whole. Each test switches all
/// other rules on, and halving lets tests share most of that work.
/// </summary>
internal sealed class RedundantRules
{
    private readonly RuleClauses _rules;
    private readonly NearbyModels _nearby;

    // By the first span of each constraint.
    private readonly bool[] _isRedundant;
    private readonly CancellationToken _cancellation;

    private RedundantRules(RuleClauses rules, bool[] isRedundant, CancellationToken cancellation)
    {
        _isRedundant = isRedundant;
        _rules = rules;
        _cancellation = cancellation;

        var search = new CdclSearch(new Budget(CancellationToken.None)) { DistrustsHistory = true };
        ForEachClause(search.AddClause);
        _nearby = new NearbyModels(search, rules.VariableCount + rules.Spans.Length, ForEachClause);

        void ForEachClause(Action<ReadOnlySpan<Literal>> visit) => rules.ForEachClause(
            rule => !isRedundant[rule],
            (rule, clause) => visit(rule != RuleClauses.NoRule && rules.Spans[rule].IsOfTree ? clause[..^1] : clause));
    }

    /// <summary>
    /// For each such constraint, the indexes of its spans. The rules and the choices must have a model.
    /// </summary>
    public static int[][] Find(Rulebook rulebook, int[] choices, CancellationToken cancellation)
    {
        var spans = rulebook.Table.Spans;
        var constraints = PlacingsOfConstraints(spans);
        if (constraints.Length == 0)
            return [];

        var rules = new RuleClauses(rulebook, RuleClauses.Units(choices));
        var isRedundant = new bool[spans.Length];
        foreach (var (constraint, isShortcut) in constraints.Zip(ShortcutRules.Find(rules, constraints)))
            isRedundant[constraint[0]] = isShortcut;

        if (Array.FindAll(constraints, constraint => !isRedundant[constraint[0]]) is [_, ..] open)
        {
            var search = new RedundantRules(rules, isRedundant, cancellation);
            search.FindModel([.. open.SelectMany(constraint => constraint)]);
            search.Test(open);
        }

        return Array.FindAll(constraints, constraint => isRedundant[constraint[0]]);
    }

    // Nearly every constraint is placed once, and a large model has too many for a list each.
    private static int[][] PlacingsOfConstraints(RuleSpan[] spans)
    {
        var placings = new OrderedDictionary<Rule, int[]>(spans.Length);
        var later = new Dictionary<int, List<int>>();
        foreach (var span in Enumerable.Range(0, spans.Length).Where(span => !spans[span].IsOfTree))
        {
            if (!placings.TryAdd(spans[span].Rule, [span], out var index) && !later.TryAdd(index, [span]))
                later[index].Add(span);
        }

        int[][] constraints = [.. placings.Values];
        foreach (var (index, rest) in later)
            constraints[index] = [.. constraints[index], .. rest];
        return constraints;
    }

    // The model satisfies every rule, so it stays one whichever are switched on.
    private void FindModel(int[] constraints)
    {
        var selectors = Array.ConvertAll(constraints, _rules.SelectorOf);
        if (!_nearby.MoveTo(selectors, _cancellation))
            throw ReconstructionCheck.Failure();
        _nearby.KeepAssumptions(0);
        foreach (var selector in selectors)
            _nearby.Set(~selector);
    }

    /// <summary>All other rules that count are switched on already.</summary>
    private void Test(ReadOnlySpan<int[]> rules)
    {
        if (rules is [var only])
        {
            _isRedundant[only[0]] = Array.TrueForAll(only, span => IsImplied(_rules.Spans[span]));
            return;
        }

        var half = rules.Length / 2;
        TestBeside(rules[half..], rules[..half]);
        TestBeside(rules[..half], rules[half..]);
    }

    private void TestBeside(ReadOnlySpan<int[]> tested, ReadOnlySpan<int[]> others)
    {
        var before = _nearby.AssumptionCount;
        foreach (var rule in others)
        {
            if (_isRedundant[rule[0]])
                continue;
            foreach (var span in rule)
                _nearby.Assume(_rules.SelectorOf(span));
        }

        Test(tested);
        _nearby.KeepAssumptions(before);
    }

    private bool IsImplied(RuleSpan rule)
    {
        for (var clause = rule.First; clause < rule.End; clause++)
        {
            if (!_nearby.Refutes(
                Array.ConvertAll(_rules.Clauses[clause].ToArray(), literal => ~literal), _cancellation))
            {
                return false;
            }
        }

        return true;
    }
}

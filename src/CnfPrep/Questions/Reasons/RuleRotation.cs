using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Model rotation. An assignment that breaks just one rule shows that the rule is needed. Flipping a variable often
/// mends it and breaks just one other, which is then needed too. So a chain of a thousand rules takes one search, not a
/// thousand.
/// </summary>
internal sealed class RuleRotation(RuleClauses rules, RuleState[] states, Budget budget)
{
    private readonly FixedClauses _clauses = rules.Clauses;
    private readonly bool[] _values = new bool[rules.VariableCount];

    /// <summary>Marks and returns further needed rules, from the solver's model of all but one.</summary>
    public List<int> MoreNeeded(int broken, ReadOnlySpan<bool> isTrue)
    {
        for (var variable = 0; variable < _values.Length; variable++)
            _values[variable] = isTrue[Literal.Positive(variable).Code];
        budget.Spend(_values.Length / 8);

        var span = rules.Spans[broken];
        var needed = new List<int>();
        var path = new Stack<Visit>();
        if (Enumerable.Range(span.First, span.End - span.First).Where(IsFalse).ToList() is [_, ..] first)
            path.Push(new Visit(first, Literal.None));
        while (path.TryPeek(out var visit))
        {
            var candidates = _clauses[visit.FalseClauses[0]];
            if (visit.NextCandidate == candidates.Length)
            {
                Flip(path.Pop().Flipped);
                continue;
            }

            var literal = candidates[visit.NextCandidate++];
            Flip(literal);
            if (visit.FalseClauses.Exists(IsFalse) || OnlyBrokenRule(~literal) is not { } falseClauses)
            {
                Flip(literal);
                continue;
            }

            needed.Add(rules.RuleOf(falseClauses[0]));
            states[needed[^1]] = RuleState.Needed;
            path.Push(new Visit(falseClauses, literal));
        }

        return needed;
    }

    /// <summary>The clauses that a literal has made false, if all are of one rule that is still open.</summary>
    private List<int>? OnlyBrokenRule(Literal falsified)
    {
        List<int>? broken = null;
        foreach (var clause in _clauses.Holding(falsified))
        {
            var rule = rules.RuleOf(clause);
            if ((rule != RuleClauses.NoRule && states[rule] == RuleState.Dropped) || !IsFalse(clause))
                continue;
            if (rule == RuleClauses.NoRule
                || states[rule] != RuleState.Open
                || (broken is not null && rules.RuleOf(broken[0]) != rule))
            {
                return null;
            }

            (broken ??= []).Add(clause);
        }

        return broken;
    }

    private void Flip(Literal literal)
    {
        if (!literal.IsNone)
            _values[literal.Variable] ^= true;
    }

    private bool IsFalse(int clause)
    {
        budget.Spend(1);
        foreach (var literal in _clauses[clause])
        {
            if (_values[literal.Variable] != literal.IsNegative)
                return false;
        }

        return true;
    }

    private sealed record Visit(List<int> FalseClauses, Literal Flipped)
    {
        public int NextCandidate { get; set; }
    }
}

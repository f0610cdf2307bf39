using System.Runtime.InteropServices;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Finds the binary rules that a chain of earlier ones implies, as in a generated model that lists a whole transitive
/// closure. They are redundant whatever becomes of later rules. And while a later rule is tested, the chain is still
/// there, so leaving them out changes no test and makes each much cheaper.
/// </summary>
internal sealed class ShortcutRules
{
    private const int StepsPerLiteral = 40;

    private readonly List<Literal>?[] _implied;

    // All that one literal implies has this round's number. Rules with one premise tend to stand together.
    private readonly int[] _rounds;
    private readonly Stack<Literal> _open = [];
    private Literal _premise = Literal.None;
    private int _round;
    private long _stepsLeft;

    private ShortcutRules(RuleClauses rules)
    {
        _implied = new List<Literal>?[2 * rules.VariableCount];
        _rounds = new int[_implied.Length];
        _stepsLeft = (long)StepsPerLiteral * rules.Clauses.LiteralCount;
    }

    /// <summary>Marks some of the constraints, each of which is the indexes of its spans.</summary>
    public static bool[] Find(RuleClauses rules, int[][] constraints)
    {
        var chains = new ShortcutRules(rules);
        foreach (var span in rules.Spans.Where(span => span.IsOfTree))
        {
            for (var clause = span.First; clause < span.End; clause++)
            {
                if (rules.Clauses[clause] is [var first, var second])
                    chains.Add(first, second);
            }
        }

        var isShortcut = new bool[constraints.Length];
        for (var index = 0; index < constraints.Length && chains._stepsLeft > 0; index++)
        {
            if (ClauseOf(index) is not [var first, var second])
                continue;
            var sharesSecond = ~second == chains._premise
                || (~first != chains._premise && ClauseOf(index + 1).Contains(second));
            isShortcut[index] = sharesSecond
                ? chains.ImpliesOrLearns(~second, first)
                : chains.ImpliesOrLearns(~first, second);
        }

        return isShortcut;

        ReadOnlySpan<Literal> ClauseOf(int index) =>
            index < constraints.Length
                && constraints[index] is [var only]
                && rules.Spans[only].End == rules.Spans[only].First + 1
                ? rules.Clauses[rules.Spans[only].First]
                : [];
    }

    private void Add(Literal first, Literal second)
    {
        (_implied[(~first).Code] ??= []).Add(second);
        (_implied[(~second).Code] ??= []).Add(first);
    }

    private bool ImpliesOrLearns(Literal premise, Literal conclusion)
    {
        if (premise != _premise)
        {
            _premise = premise;
            _round++;
            Reach(premise);
        }

        if (_rounds[conclusion.Code] == _round)
            return true;
        Add(~premise, conclusion);
        Reach(conclusion);
        return false;
    }

    private void Reach(Literal start)
    {
        _rounds[start.Code] = _round;
        for (_open.Push(start); _open.TryPop(out var literal);)
        {
            foreach (var next in CollectionsMarshal.AsSpan(_implied[literal.Code]))
            {
                _stepsLeft--;
                if (_rounds[next.Code] == _round)
                    continue;
                _rounds[next.Code] = _round;
                _open.Push(next);
            }
        }
    }
}

using System.Numerics;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Finds clauses that define a variable. They do so exactly when, with the variable taken out, they contradict each
/// other. So one small refutation search finds equivalences, AND, XOR and if-then-else gates, and any other kind.
/// </summary>
internal sealed class DefinitionSearch(Budget budget)
{
    private const int MaxClauses = 64;
    private const int MaxBranches = 96;

    private readonly FlatList<ClauseBits> _candidates = new();
    private readonly FlatList<int> _indices = new();
    private int _branchesLeft;

    /// <summary>Marks the clauses of a definition, and returns false if none was found.</summary>
    public bool Find(ReadOnlySpan<ClauseBits> clauses, Span<bool> isGate)
    {
        KeepClashing(clauses);
        if (_candidates.Count == 0)
            return false;
        _candidates.Truncate(Math.Min(_candidates.Count, MaxClauses));
        _branchesLeft = MaxBranches;
        var core = Refute(0, 0).Clauses;
        budget.Spend(((MaxBranches - _branchesLeft) * _candidates.Count) >> 3);

        isGate.Clear();
        for (var rest = core; rest != 0; rest &= rest - 1)
            isGate[_indices[BitOperations.TrailingZeroCount(rest)]] = true;
        return core != 0;
    }

    // A clause with a literal that no other clause opposes is in no minimal contradiction. Usually that leaves just the
    // gate.
    private void KeepClashing(ReadOnlySpan<ClauseBits> clauses)
    {
        var opposed = ulong.MaxValue;
        for (var before = 0UL; before != opposed && opposed != 0;)
        {
            var positive = 0UL;
            var negative = 0UL;
            foreach (ref readonly var clause in clauses)
            {
                var counts = ((clause.Variables & ~opposed) | (uint)clause.Overflow) == 0 ? ulong.MaxValue : 0;
                positive |= clause.Positive & counts;
                negative |= clause.Negative & counts;
            }

            before = opposed;
            opposed = positive & negative;
        }

        _candidates.Clear();
        _indices.Clear();
        for (var index = 0; index < clauses.Length; index++)
        {
            if (((clauses[index].Variables & ~opposed) | (uint)clauses[index].Overflow) == 0)
            {
                _candidates.Add(clauses[index]);
                _indices.Add(index);
            }
        }
    }

    // Returns the clauses that contradict an assignment, none if it fails, and the variables that this rests on.
    private (ulong Clauses, ulong Variables) Refute(ulong trueVariables, ulong falseVariables)
    {
        if (_branchesLeft == 0)
            return default;
        _branchesLeft--;

        var fewestOpen = int.MaxValue;
        var variable = 0UL;
        var isPositive = false;
        for (var index = 0; index < _candidates.Count; index++)
        {
            ref var clause = ref _candidates[index];
            if (((clause.Positive & trueVariables) | (clause.Negative & falseVariables)) != 0)
                continue;
            var open = clause.Variables & ~(trueVariables | falseVariables);
            if (open == 0)
                return (1UL << index, clause.Variables);
            if (BitOperations.PopCount(open) < fewestOpen)
            {
                fewestOpen = BitOperations.PopCount(open);
                variable = open & (0 - open);
                isPositive = (clause.Positive & open & (0 - open)) != 0;
            }
        }

        if (variable == 0)
            return default;
        var (satisfying, falsifying) = isPositive ? (variable, 0UL) : (0UL, variable);
        var first = Refute(trueVariables | satisfying, falseVariables | falsifying);
        if ((first.Variables & variable) == 0)
            return first;
        var second = Refute(trueVariables | falsifying, falseVariables | satisfying);
        return (second.Variables & variable) == 0
            ? second
            : (first.Clauses | second.Clauses, (first.Variables | second.Variables) & ~variable);
    }
}

using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Finds gates from the inputs up, among the clauses that constraints keep <see cref="CircuitRecovery"/> from reaching.
/// A gate is taken when its inputs are settled. When none can be, the variable that looks most like an input becomes
/// one.
/// </summary>
internal sealed class ForwardRecovery(
    WorkingFormula formula, Definitions definitions, BitSet isClosed, FlatList<int> openCounts)
{
    private readonly Gates _candidates = new(formula.VariableCount, formula.Scratch);
    private readonly BitSet _isSettled = new(formula.VariableCount);
    private readonly FlatList<int> _unsettledInputs = new();
    private readonly FlatList<int> _settling = new();
    private readonly FlatList<Occurrence> _positive = new();
    private readonly FlatList<Occurrence> _negative = new();
    private readonly LiteralSet _inputs = new();

    public void Run()
    {
        new GateExtraction(formula).Extract(
            _candidates, mayBeOutput: literal => openCounts[literal.Code] > 0 && openCounts[(~literal).Code] > 0);
        var readers = _candidates.IndexReaders(formula.LiteralLimit);
        _inputs.GrowTo(formula.LiteralLimit);
        for (var index = 0; index < _candidates.Count; index++)
            _unsettledInputs.Add(_candidates[index].Arity);

        foreach (var key in InputsFirst(readers))
        {
            Settle((int)key);
            while (_settling.Count > 0 && !formula.ShouldStop)
            {
                foreach (var reader in readers[Literal.Positive(_settling.Pop())])
                {
                    if (--_unsettledInputs[reader] == 0 && TryTake(_candidates[reader]))
                        Settle(_candidates[reader].Output.Variable);
                }
            }
        }
    }

    // A parity reads the same in every direction, so it says less about its output than any other gate.
    private static bool IsParity(Gate gate) =>
        !gate.IsConjunction
            && (gate.Table ^ (gate.Table >> 1) | Gate.InputTables[0]) == ulong.MaxValue
            && BitOperations.PopCount(gate.Table) == 32;

    /// <summary>
    /// Variables that no gate defines, then those that only parities do, then the rest; the busiest of each first.
    /// </summary>
    private FlatList<long> InputsFirst(PooledLists<int> readersOf)
    {
        var ranks = new byte[formula.VariableCount];
        for (var index = 0; index < _candidates.Count; index++)
        {
            ref var rank = ref ranks[_candidates[index].Output.Variable];
            rank = Math.Max(rank, IsParity(_candidates[index]) ? (byte)1 : (byte)2);
        }

        var keys = formula.Scratch.NewList<long>(ranks.Length);
        for (var variable = 0; variable < ranks.Length; variable++)
        {
            var readers = Math.Min(readersOf[Literal.Positive(variable)].Length, ushort.MaxValue);
            if (readers > 0)
            {
                long rarity = ranks[variable] == 0 ? 0 : ushort.MaxValue - readers;
                keys.Add(((long)ranks[variable] << 48) | (rarity << 32) | (uint)variable);
            }
        }

        keys.Span.Sort();
        formula.Budget.Spend(2L * keys.Count);
        return keys;
    }

    private void Settle(int variable)
    {
        if (_isSettled[variable])
            return;
        _isSettled.Add(variable);
        _settling.Add(variable);
    }

    private bool TryTake(Gate gate)
    {
        if (_isSettled[gate.Output.Variable])
            return false;
        _inputs.Clear();
        _inputs.Add(Literal.Positive(gate.Output.Variable));
        foreach (var input in _candidates.InputsOf(gate))
            _inputs.Add(Literal.Positive(input.Variable));

        // Every other variable of these clauses is settled, so no earlier gate can have taken one.
        return definitions.TryAdd(
            gate.Output, ClausesOverInputs(gate.Output, _positive), ClausesOverInputs(~gate.Output, _negative));
    }

    private ReadOnlySpan<Occurrence> ClausesOverInputs(Literal output, FlatList<Occurrence> found)
    {
        found.Clear();
        formula.Budget.Spend(formula.Occurrences.Count(output));
        foreach (var occurrence in formula.Occurrences[output])
        {
            if (!isClosed[occurrence.Clause.Key]
                && AreInputs(occurrence.IsBinary ? [occurrence.Other] : formula[occurrence.Clause]))
            {
                found.Add(occurrence);
            }
        }

        return found.Span;
    }

    private bool AreInputs(ReadOnlySpan<Literal> literals)
    {
        foreach (var literal in literals)
        {
            if (!_inputs.Contains(Literal.Positive(literal.Variable)))
                return false;
        }

        return true;
    }
}

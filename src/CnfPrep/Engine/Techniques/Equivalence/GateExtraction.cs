using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Reads gates out of the clauses: conjunctions of any width, and any function of two or three inputs.
/// </summary>
internal sealed class GateExtraction(WorkingFormula formula)
{
    private const int MaxOccurrences = 400;
    private const int MaxPaired = 16;
    private const int MaxInputs = 3;

    private readonly Neighbourhood _neighbourhood = new(formula);
    private readonly LiteralSet _implied = new();
    private readonly FlatList<Literal> _inputs = new();
    private readonly FlatList<ulong> _tried = new();
    private readonly FlatList<ulong> _pairs = new();

    public void Extract(Gates gates, Func<Literal, bool> mayBeOutput)
    {
        _implied.GrowTo(formula.LiteralLimit);
        for (var variable = 0; variable < formula.VariableCount && !formula.ShouldStop; variable++)
        {
            var output = Literal.Positive(variable);
            if (formula.Occurrences.Count(output) == 0
                || formula.Occurrences.Count(~output) == 0
                || !mayBeOutput(output))
            {
                continue;
            }

            var longNegative = ExtractConjunctions(output, gates);
            var longPositive = ExtractConjunctions(~output, gates);
            if (longNegative >= 2 && longPositive >= 2 && formula.Occurrences.CountOfVariable(output) <= MaxOccurrences)
                ExtractTables(output.NegatedIf(longNegative < longPositive), gates);
        }
    }

    // Returns how many clauses with the output's negation are not binary.
    private int ExtractConjunctions(Literal output, Gates gates)
    {
        var signature = 0u;
        var implications = formula.Occurrences[~output];
        foreach (var occurrence in implications)
        {
            if (occurrence.IsBinary && _implied.Add(occurrence.Other))
                signature |= Occurrence.SignatureOf(occurrence.Other);
        }

        formula.Budget.Spend(1 + (implications.Length >> 1));
        if (_implied.Count >= 2)
        {
            foreach (var occurrence in formula.Occurrences[output])
            {
                if (!occurrence.IsBinary
                    && (occurrence.Signature & ~signature) == 0
                    && CollectInputs(formula[occurrence.Clause], output))
                {
                    gates.Add(output, Gate.Conjunction, _inputs.Span);
                }
            }
        }

        var others = implications.Length - _implied.Count;
        _implied.Clear();
        return others;
    }

    private bool CollectInputs(ReadOnlySpan<Literal> clause, Literal output)
    {
        _inputs.Clear();
        formula.Budget.Spend(1);
        foreach (var literal in clause)
        {
            if (literal == output)
                continue;
            if (!_implied.Contains(~literal))
                return false;
            _inputs.Add(~literal);
        }

        return _inputs.Count >= 2;
    }

    // The inputs are those of one clause of four literals, or of two overlapping clauses of three.
    private void ExtractTables(Literal output, Gates gates)
    {
        _neighbourhood.Load(output, MaxInputs + 1, skipsLong: true);
        _tried.Clear();
        _pairs.Clear();
        foreach (ref readonly var clause in _neighbourhood.Bits[.._neighbourhood.PivotCount])
        {
            if (clause.Overflow > 0 || clause.Length < 2)
                continue;
            if (clause.Length == MaxInputs)
            {
                TryInputs(output, clause.Variables, gates);
                continue;
            }

            foreach (var earlier in _pairs)
            {
                if ((earlier & clause.Variables) != 0)
                    TryInputs(output, earlier | clause.Variables, gates);
            }

            if (_pairs.Count < MaxPaired)
                _pairs.Add(clause.Variables);
        }
    }

    private void TryInputs(Literal output, ulong inputs, Gates gates)
    {
        if (_tried.Count == 4 * MaxPaired || _tried.Span.Contains(inputs))
            return;
        _tried.Add(inputs);

        var clauses = _neighbourhood.Bits;
        formula.Budget.Spend(1 + (clauses.Length >> 2));
        var forcedFalse = RowsFalsifying(clauses[_neighbourhood.PivotCount..], inputs);
        var forcedTrue = forcedFalse == 0 ? 0 : RowsFalsifying(clauses[.._neighbourhood.PivotCount], inputs);
        if ((forcedTrue | forcedFalse) != ulong.MaxValue)
            return;

        _inputs.Clear();
        for (var rest = inputs; rest != 0; rest &= rest - 1)
            _inputs.Add(Literal.Positive(_neighbourhood.VariableAt(BitOperations.TrailingZeroCount(rest))));
        gates.Add(output, forcedTrue, _inputs.Span);
    }

    private static ulong RowsFalsifying(ReadOnlySpan<ClauseBits> clauses, ulong inputs)
    {
        var rows = 0UL;
        foreach (ref readonly var clause in clauses)
        {
            if (((clause.Variables & ~inputs) | (uint)clause.Overflow) != 0)
                continue;
            var falsifying = ulong.MaxValue;
            var position = 0;
            for (var rest = inputs; rest != 0; rest &= rest - 1, position++)
            {
                var bit = rest & (0 - rest);
                falsifying &= (clause.Positive & bit) != 0 ? ~Gate.InputTables[position] : ulong.MaxValue;
                falsifying &= (clause.Negative & bit) != 0 ? Gate.InputTables[position] : ulong.MaxValue;
            }

            rows |= falsifying;
        }

        return rows;
    }
}

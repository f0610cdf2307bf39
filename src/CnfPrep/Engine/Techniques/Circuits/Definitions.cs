using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Gates with the clauses that they were read from. Each is exact: whatever its inputs are, its clauses allow just one
/// value of its output. So a set of them without cycles constrains nothing.
/// </summary>
internal sealed class Definitions(WorkingFormula formula)
{
    private readonly FlatList<ClauseRef> _clauses = formula.Scratch.NewList<ClauseRef>(formula.Clauses.ClauseCount);
    private readonly FlatList<int> _ends = formula.Scratch.NewList<int>(formula.VariableCount);
    private readonly FlatList<Literal> _inputs = new();

    public Gates Gates { get; } = new(formula.VariableCount, formula.Scratch);

    public ReadOnlySpan<ClauseRef> ClausesOf(int gate) => _clauses.Span[(gate == 0 ? 0 : _ends[gate - 1]).._ends[gate]];

    /// <summary>
    /// Adds a gate if these clauses, those with the output and those with its negation, are exactly one.
    /// </summary>
    public bool TryAdd(Literal output, ReadOnlySpan<Occurrence> positive, ReadOnlySpan<Occurrence> negative)
    {
        if (positive.IsEmpty && negative.IsEmpty)
            return false;
        if (!TryConjunction(output, positive, negative)
            && !TryConjunction(~output, negative, positive)
            && !TryTable(output, positive, negative))
        {
            return false;
        }

        foreach (var occurrence in positive)
            _clauses.Add(occurrence.Clause);
        foreach (var occurrence in negative)
            _clauses.Add(occurrence.Clause);
        _ends.Add(_clauses.Count);
        return true;
    }

    private bool TryConjunction(Literal output, ReadOnlySpan<Occurrence> positive, ReadOnlySpan<Occurrence> negative)
    {
        if (positive.Length != 1 || formula.Clauses.LengthOf(positive[0].Clause) != negative.Length + 1)
            return false;
        _inputs.Clear();
        foreach (var occurrence in negative)
        {
            if (!occurrence.IsBinary || !formula.Holds(positive[0], ~occurrence.Other))
                return false;
            _inputs.Add(occurrence.Other);
        }

        // A repeated clause could make up the number.
        if (SortedLiterals.Normalise(_inputs.Span) != negative.Length)
            return false;
        Gates.Add(output, Gate.Conjunction, _inputs.Span);
        return true;
    }

    private bool TryTable(Literal output, ReadOnlySpan<Occurrence> positive, ReadOnlySpan<Occurrence> negative)
    {
        _inputs.Clear();
        if (RowsForcing(output, positive) is not { } table || RowsForcing(~output, negative) != ~table)
            return false;
        Gates.Add(output, table, _inputs.Span);
        return true;
    }

    /// <summary>Null if the clauses have too many variables for a table.</summary>
    private ulong? RowsForcing(Literal output, ReadOnlySpan<Occurrence> clauses)
    {
        var rows = 0UL;
        foreach (var occurrence in clauses)
        {
            var forcing = ulong.MaxValue;
            foreach (var literal in occurrence.IsBinary ? [occurrence.Other] : formula[occurrence.Clause])
            {
                if (literal == output)
                    continue;
                var position = 0;
                while (position < _inputs.Count && _inputs[position].Variable != literal.Variable)
                    position++;
                if (position == Gate.MaxTableInputs)
                    return null;
                if (position == _inputs.Count)
                    _inputs.Add(Literal.Positive(literal.Variable));
                forcing &= literal.IsNegative ? Gate.InputTables[position] : ~Gate.InputTables[position];
            }

            rows |= forcing;
        }

        return rows;
    }
}

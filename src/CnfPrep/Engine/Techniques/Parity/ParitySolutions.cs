using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>64 random solutions of a triangular system, with one word of values for each variable.</summary>
internal sealed class ParitySolutions
{
    private readonly WorkingFormula _formula;
    private readonly FlatList<ulong> _values;
    private readonly LiteralSet _constrained = new();

    public ParitySolutions(ParityMatrix matrix, WorkingFormula formula)
    {
        _formula = formula;
        _values = formula.Scratch.NewList<ulong>(formula.VariableCount);
        _constrained.GrowTo(formula.LiteralLimit);
        var random = default(SeededRandom);
        foreach (ref var values in _values.Append(formula.VariableCount))
            values = random.Next();
        for (var rank = matrix.Pivots.Length - 1; rank >= 0; rank--)
            Solve(matrix.Pivots[rank], matrix.DefinitionOf(matrix.Pivots[rank])!);
    }

    /// <summary>The variables of the system, each after those that it is defined by.</summary>
    public ReadOnlySpan<Literal> Constrained => _constrained.Members;

    public ulong this[Literal literal] => literal.IsNegative ? ~_values[literal.Variable] : _values[literal.Variable];

    /// <summary>The true variables of a solution that happens to satisfy the whole formula, or null.</summary>
    public int[]? FindModel()
    {
        var models = ulong.MaxValue;
        foreach (var clause in _formula.Clauses)
        {
            var satisfying = 0UL;
            foreach (var literal in _formula[clause])
                satisfying |= this[literal];
            models &= satisfying;
            if (models == 0)
                return null;
        }

        var first = models & (0 - models);
        return [.. Enumerable.Range(0, _values.Count).Where(variable => (_values[variable] & first) != 0)];
    }

    private void Solve(int pivot, Parity definition)
    {
        var values = definition.IsOdd ? ulong.MaxValue : 0;
        foreach (var variable in definition.Variables)
        {
            if (variable == pivot)
                continue;
            _constrained.Add(Literal.Positive(variable));
            values ^= _values[variable];
        }

        _constrained.Add(Literal.Positive(pivot));
        _values[pivot] = values;
    }
}

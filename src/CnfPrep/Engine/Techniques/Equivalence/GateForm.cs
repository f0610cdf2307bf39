using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// A gate in normal form under the equivalences known so far, so that equal functions look equal: inputs are
/// representatives, in order, and all matter. What can be a conjunction is one. A table's inputs are positive and its
/// first row is false.
/// </summary>
/// <param name="representativeOf">Follows the equivalences.</param>
/// <param name="constantFalse">The representative that stands for false, if there is one.</param>
internal sealed class GateForm(Func<Literal, Literal> representativeOf, Literal constantFalse)
{
    private readonly FlatList<Literal> _inputs = new();

    public Literal Output { get; private set; }

    public ulong Table { get; private set; }

    /// <summary>With none the output is false, and with one it equals that input.</summary>
    public ReadOnlySpan<Literal> Inputs => _inputs.Span;

    public ulong Hash => (Table + SortedLiterals.Hash(Inputs)) * 0x9E37_79B9_7F4A_7C15;

    public bool IsSameFunction(GateForm other) => Table == other.Table && SortedLiterals.AreEqual(Inputs, other.Inputs);

    public void Set(Gate gate, ReadOnlySpan<Literal> inputs)
    {
        Output = gate.Output;
        Table = gate.Table;
        _inputs.Clear();
        foreach (var input in inputs)
            _inputs.Add(representativeOf(input));
        if (gate.IsConjunction)
            NormaliseConjunction();
        else
            NormaliseTable();
    }

    private void NormaliseConjunction()
    {
        var length = SortedLiterals.Normalise(_inputs.Span);
        if (length < 0 || _inputs[0] == constantFalse)
        {
            _inputs.Clear();
            return;
        }

        _inputs.Truncate(length);
        if (_inputs[0] == ~constantFalse)
            RemoveInput(0);
        Output = Output.NegatedIf(_inputs.Count == 0);
    }

    private void NormaliseTable()
    {
        Span<Literal> original = stackalloc Literal[Gate.MaxTableInputs];
        original = original[.._inputs.Count];
        _inputs.Span.CopyTo(original);
        foreach (ref var input in _inputs)
            input = Literal.Positive(input.Variable);
        _inputs.Truncate(SortedLiterals.Normalise(_inputs.Span));
        if (_inputs[0] == constantFalse)
            RemoveInput(0);

        var table = TableOverInputs(original);
        for (var position = _inputs.Count - 1; position >= 0; position--)
        {
            if ((table & Gate.InputTables[position]) >> (1 << position) != (table & ~Gate.InputTables[position]))
                continue;
            RemoveInput(position);
            table = TableOverInputs(original);
        }

        var oneRow = 64 >> _inputs.Count;
        var isNegated = _inputs.Count > 1 && BitOperations.PopCount(table) == oneRow ? false
            : _inputs.Count > 1 && BitOperations.PopCount(~table) == oneRow ? true
            : (table & 1) != 0;
        Output = Output.NegatedIf(isNegated);
        Table = isNegated ? ~table : table;
        if (_inputs.Count > 1 && BitOperations.PopCount(Table) == oneRow)
            MakeConjunction(row: BitOperations.TrailingZeroCount(Table));
    }

    private void MakeConjunction(int row)
    {
        for (var position = 0; position < _inputs.Count; position++)
            _inputs[position] = _inputs[position].NegatedIf(((row >> position) & 1) == 0);
        Table = Gate.Conjunction;
    }

    private void RemoveInput(int position)
    {
        _inputs.Span[(position + 1)..].CopyTo(_inputs.Span[position..]);
        _inputs.Pop();
    }

    // An original input that has been dropped is the constant or does not matter, and is taken as false.
    private ulong TableOverInputs(ReadOnlySpan<Literal> original)
    {
        Span<ulong> columns = stackalloc ulong[Gate.MaxTableInputs];
        for (var i = 0; i < original.Length; i++)
        {
            columns[i] = original[i].IsNegative ? ulong.MaxValue : 0;
            for (var position = 0; position < _inputs.Count; position++)
                columns[i] ^= _inputs[position].Variable == original[i].Variable ? Gate.InputTables[position] : 0;
        }

        return Gate.Compose(Table, columns[..original.Length]);
    }
}

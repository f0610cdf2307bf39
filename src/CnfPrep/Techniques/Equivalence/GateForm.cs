using CnfPrep.Clauses;
using CnfPrep.Formulas;

namespace CnfPrep.Techniques;

/// <summary>
/// A gate in normal form under the equivalences known so far, so that equal functions look equal: inputs are
/// representatives, in order, and all matter. A table's inputs are positive and its first row is false.
/// </summary>
internal sealed class GateForm(Substitution substitution)
{
    private readonly FlatList<Literal> _inputs = new();

    public Literal Output { get; private set; }

    public int Table { get; private set; }

    /// <summary>With none the output is false, and with one it equals that input.</summary>
    public ReadOnlySpan<Literal> Inputs => _inputs.Span;

    public long Hash => ((long)Table << 32) | SortedLiterals.Hash(Inputs);

    public bool IsSameFunction(GateForm other) => Table == other.Table && SortedLiterals.AreEqual(Inputs, other.Inputs);

    public void Set(Gate gate, ReadOnlySpan<Literal> inputs)
    {
        (Output, Table) = (gate.Output, gate.Table);
        _inputs.Clear();
        foreach (var input in inputs)
            _inputs.Add(substitution.Find(input));
        if (Table != Gate.Conjunction)
        {
            NormaliseTable();
            return;
        }

        _inputs.Truncate(Math.Max(0, SortedLiterals.Normalise(_inputs.Span)));
        if (_inputs.Count == 2)
        {
            Table = Gate.InputTables[0] & Gate.InputTables[1];
            NormaliseTable();
        }
    }

    private void NormaliseTable()
    {
        Span<Literal> original = stackalloc Literal[Gate.MaxTableInputs];
        original = original[.._inputs.Count];
        _inputs.Span.CopyTo(original);
        foreach (ref var input in _inputs)
            input = Literal.Positive(input.Variable);
        _inputs.Truncate(SortedLiterals.Normalise(_inputs.Span));

        var table = TableOverInputs(original);
        for (var position = _inputs.Count - 1; position >= 0; position--)
        {
            if ((table & Gate.InputTables[position]) >> (1 << position) != (table & ~Gate.InputTables[position]))
                continue;
            _inputs.Span[(position + 1)..].CopyTo(_inputs.Span[position..]);
            _inputs.Pop();
            table = TableOverInputs(original);
        }

        Output = Output.NegatedIf((table & 1) != 0);
        Table = (table & 1) != 0 ? table ^ byte.MaxValue : table;
    }

    // An original input that has been dropped does not matter, and is taken as false.
    private int TableOverInputs(ReadOnlySpan<Literal> original)
    {
        Span<int> columns = [0, 0, 0];
        for (var i = 0; i < original.Length; i++)
        {
            for (var position = 0; position < _inputs.Count; position++)
                columns[i] |= _inputs[position].Variable == original[i].Variable ? Gate.InputTables[position] : 0;
            columns[i] ^= original[i].IsNegative ? byte.MaxValue : 0;
        }

        var table = 0;
        for (var row = 0; row < 8; row++)
            table |= -((Table >> row) & 1) & (columns[0] ^ ((row & 1) - 1)) & (columns[1] ^ (((row >> 1) & 1) - 1)) & (columns[2] ^ ((row >> 2) - 1));
        return table & byte.MaxValue;
    }
}

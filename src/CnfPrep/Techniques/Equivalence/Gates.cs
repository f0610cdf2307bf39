using CnfPrep.Formulas;

namespace CnfPrep.Techniques;

/// <summary>
/// An output literal as a function of input literals. Up to three inputs have a truth table, whose row r has input
/// i true where bit i of r is set. Any number of inputs can be a conjunction.
/// </summary>
internal readonly record struct Gate(Literal Output, int Table, int Start, int Arity)
{
    public const int Conjunction = 256;
    public const int MaxTableInputs = 3;

    /// <summary>The truth tables of the three inputs themselves.</summary>
    public static ReadOnlySpan<byte> InputTables => [0b10101010, 0b11001100, 0b11110000];
}

internal sealed class Gates(int capacity)
{
    private readonly FlatList<Gate> _gates = new(capacity);
    private readonly FlatList<Literal> _inputs = new(2 * capacity);

    public int Count => _gates.Count;

    public Gate this[int index] => _gates[index];

    public ReadOnlySpan<Literal> InputsOf(Gate gate) => _inputs.Slice(gate.Start, gate.Arity);

    public void Add(Literal output, int table, ReadOnlySpan<Literal> inputs)
    {
        _gates.Add(new Gate(output, table, _inputs.Count, inputs.Length));
        _inputs.AddRange(inputs);
    }
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// An output literal as a function of input literals. Up to six inputs have a truth table, whose row r has input
/// i true where bit i of r is set. Any number of inputs can be a conjunction.
/// </summary>
internal readonly record struct Gate(ulong Table, Literal Output, int Start, int Arity)
{
    /// <summary>Stands in the table's place. It is the table of the widest conjunction that has one.</summary>
    public const ulong Conjunction = 1UL << 63;

    public const int MaxTableInputs = 6;

    /// <summary>The truth tables of the inputs themselves.</summary>
    public static ReadOnlySpan<ulong> InputTables =>
    [
        0xAAAA_AAAA_AAAA_AAAA, 0xCCCC_CCCC_CCCC_CCCC, 0xF0F0_F0F0_F0F0_F0F0,
        0xFF00_FF00_FF00_FF00, 0xFFFF_0000_FFFF_0000, 0xFFFF_FFFF_0000_0000,
    ];

    public bool IsConjunction => Table == Conjunction;

    /// <summary>The output's truth table, from those of the inputs.</summary>
    public ulong Evaluate(ReadOnlySpan<ulong> columns)
    {
        if (!IsConjunction)
            return Compose(Table, columns);
        var all = ulong.MaxValue;
        foreach (var column in columns)
            all &= column;
        return all;
    }

    public static ulong Compose(ulong table, ReadOnlySpan<ulong> columns)
    {
        if (columns.IsEmpty)
            return 0 - (table & 1);
        var whenFalse = Compose(table, columns[..^1]);
        var whenTrue = Compose(table >> (1 << (columns.Length - 1)), columns[..^1]);
        return (whenTrue & columns[^1]) | (whenFalse & ~columns[^1]);
    }
}

internal sealed class Gates(int capacity, Scratch scratch)
{
    private readonly FlatList<Gate> _gates = scratch.NewList<Gate>(capacity);
    private readonly FlatList<Literal> _inputs = scratch.NewList<Literal>(3L * capacity);

    public int Count => _gates.Count;

    public Gate this[int index] => _gates[index];

    public Span<Literal> InputsOf(Gate gate) => _inputs.Slice(gate.Start, gate.Arity);

    public void Add(Literal output, ulong table, ReadOnlySpan<Literal> inputs)
    {
        _gates.Add(new Gate(table, output, _inputs.Count, inputs.Length));
        _inputs.AddRange(inputs);
    }

    /// <summary>Lists, under each variable's positive literal, the gates that read it.</summary>
    public PooledLists<int> IndexReaders(int literalLimit)
    {
        var readers = scratch.Own(new PooledLists<int>());
        var counts = scratch.NewTable<int>(literalLimit);
        foreach (var input in _inputs)
            counts[Literal.Positive(input.Variable).Code]++;
        readers.Layout(counts.Span);
        for (var index = 0; index < Count; index++)
        {
            foreach (var input in InputsOf(_gates[index]))
                readers.Add(Literal.Positive(input.Variable), index);
        }

        return readers;
    }
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Formats;

/// <summary>Reads AIGER 1.9, as text or binary.</summary>
internal sealed class AigerReader
{
    public const int MaxNodes = 50_000_000;

    // In a binary file an input takes no byte, so the file's size does not bound them.
    public const int MaxInputs = 2_000_000;

    private readonly AigerCursor _text;
    private readonly bool _isBinary;
    private readonly int[] _header;

    private AigerReader(AigerCursor text)
    {
        _text = text;
        var first = text.Line("the header");
        _isBinary = first.StartsWith("aig"u8);
        _header =
            [.. text.NumbersIn(first[3..], "a header 'M I L O A', with up to four more numbers", 5, 9), 0, 0, 0, 0];
    }

    private int MaxVariable => _header[0];

    private int InputCount => _header[1];

    private int LatchCount => _header[2];

    private int GateCount => _header[4];

    public static bool IsAiger(PeekableStream content) =>
        content.Peek(4) is [(byte)'a', (byte)'a' or (byte)'i', (byte)'g', (byte)' ', ..];

    /// <summary>Reads a file that has to be a circuit, packed or not.</summary>
    public static Design Load(Stream stream, string? name, YosysMap? map, CancellationToken cancellation) =>
        Input.Read(stream, name, input => IsAiger(input.Content)
            ? Read(input.Content, name, map, cancellation)
            : throw new CnfException(
                CircuitCodes.Malformed, "This is no circuit: it starts with neither 'aig' nor 'aag'.", name));

    /// <param name="content">It starts as <see cref="IsAiger"/> wants.</param>
    /// <param name="name">What diagnostics call it.</param>
    /// <param name="map">Further names, or null.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public static Design Read(Stream content, string? name, YosysMap? map, CancellationToken cancellation) =>
        new AigerReader(new AigerCursor(ModelText.ReadBytes(content, name, cancellation), name)).Read(map);

    private Design Read(YosysMap? map)
    {
        CheckHeader();
        int[] inputs = _isBinary ? [] : Literals(InputCount, "an input");
        int[][] latches = [.. Enumerable.Range(0, LatchCount).Select(ReadLatch)];
        var outputs = Literals(_header[3], "an output");
        var badStates = Literals(_header[5], "a bad state");
        var constraints = Literals(_header[6], "a constraint");
        var nodes = _isBinary
            ? AigerNodes.InOrder(ReadBinaryGates(), MaxVariable, _text)
            : AigerNodes.Sorted([.. inputs, .. latches.Select(latch => latch[0])], ReadTextGates(), _text);

        var design = new Design(new string[InputCount], [.. latches.Select(LatchOf)], nodes.Gates);
        var names = new AigerNames(design, [.. outputs.Select(nodes.LiteralOf)], badStates.Length, constraints.Length);
        names.ReadSymbols(_text);
        map?.AddTo(names, nodes);
        return names.Apply([.. badStates.Select(nodes.LiteralOf)], [.. constraints.Select(nodes.LiteralOf)]);

        Latch LatchOf(int[] line) => new(nodes.LiteralOf(line[1]), line[2] < 2 ? line[2] == 1 : null);
    }

    private void CheckHeader()
    {
        if (_header[7] > 0 || _header[8] > 0)
        {
            var what = _header[7] > 0 ? "justice properties" : "fairness constraints";
            throw _text.Error(
                $"The circuit has {what}, which are about infinite runs. Only safety is checked: "
                + "remove them, or turn liveness into safety, as ABC's l2s does.",
                CircuitCodes.Liveness);
        }

        if (MaxVariable > MaxNodes || InputCount > MaxInputs)
        {
            throw _text.Error(
                Invariant($"A circuit may have {MaxNodes:N0} variables, of which {MaxInputs:N0} may be inputs."),
                CircuitCodes.PastLimit);
        }

        var defined = (long)InputCount + LatchCount + GateCount;
        if (_isBinary ? defined != MaxVariable : defined > MaxVariable)
            throw _text.Error("The header's first number does not fit its numbers of inputs, latches and gates.");
        var entries = defined - (_isBinary ? InputCount : 0) + _header[3] + _header[5] + _header[6];
        if (2 * entries > _text.Remaining)
            throw _text.Error("The header declares more than the file can hold. The file is cut short.");
    }

    private int[] Literals(int count, string what) =>
        [.. Enumerable.Range(0, count).Select(_ => InRange(_text.Numbers(what, 1, 1))[0])];

    private int[] InRange(int[] literals) => literals.All(literal => literal / 2 <= MaxVariable)
        ? literals
        : throw _text.Error(Invariant($"The literal {literals.Max()} is past the header's highest variable."));

    /// <summary>Its literal, its next value and its initial one.</summary>
    private int[] ReadLatch(int index)
    {
        int[] line = _isBinary
            ? [2 * (1 + InputCount + index), .. _text.Numbers("a latch", 1, 2), 0]
            : [.. _text.Numbers("a latch", 2, 3), 0];
        return line[2] < 2 || line[2] == line[0]
            ? InRange(line)
            : throw _text.Error("A latch's initial value must be 0, 1 or the latch's own literal.");
    }

    private int[][] ReadTextGates() =>
        [.. Enumerable.Range(0, GateCount).Select(_ => InRange(_text.Numbers("a gate", 3, 3)))];

    private AndGate[] ReadBinaryGates()
    {
        var gates = new AndGate[GateCount];
        for (var index = 0; index < gates.Length; index++)
        {
            var output = 2 * (1 + InputCount + LatchCount + index);
            var left = output - _text.BinaryNumber();
            var right = left - _text.BinaryNumber();
            gates[index] = left < output && right >= 0
                ? new AndGate(new Literal((int)left), new Literal((int)right))
                : throw _text.Error(Invariant($"The gate {output} does not read earlier ones. The file is damaged."));
        }

        return gates;
    }
}

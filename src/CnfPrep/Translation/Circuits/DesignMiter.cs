using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Translation;

/// <summary>
/// Two designs on the same inputs, with a property for each output that says that it is equal in both. Ports are
/// matched by name. The constraints of both hold, and their own properties play no part.
/// </summary>
internal static class DesignMiter
{
    private const string OfReference = "reference.";
    private const int NamesShown = 8;

    public static Design Of(Design design, Design reference, string? source)
    {
        var own = PortsOf(design, SignalKind.Input);
        var others = PortsOf(reference, SignalKind.Input);
        var outputs = PortsOf(reference, SignalKind.Output);
        RequireSame("inputs", own, others, source);
        RequireSame("outputs", PortsOf(design, SignalKind.Output), outputs, source);

        // An input that is no port holds an initial value. It is shared if it has the same name.
        List<string> inputNames = [.. design.InputNames];
        var numbers = inputNames.Index().DistinctBy(at => at.Item).ToDictionary(at => at.Item, at => at.Index);
        var nodes = new Literal[reference.NodeCount];
        foreach (var (input, name) in reference.InputNames.Index())
        {
            if (numbers.TryAdd(name, inputNames.Count))
                inputNames.Add(name);
            nodes[1 + input] = Literal.Positive(1 + numbers[name]);
        }

        foreach (var (name, bit) in others)
            nodes[bit.Variable] = own[name];

        var ownNodes = new Literal[design.NodeCount];
        for (var node = 0; node < design.FirstLatch; node++)
            ownNodes[node] = Literal.Positive(node);
        var gates = new AddedGates(1 + inputNames.Count + design.Latches.Length + reference.Latches.Length, []);
        var first = Copy(design, ownNodes, 1 + inputNames.Count, gates);
        var second = Copy(reference, nodes, 1 + inputNames.Count + design.Latches.Length, gates);

        var theirs = PortsOf(second, SignalKind.Output);
        var properties = first.Signals.Where(signal => signal.Kind == SignalKind.Output).Select((signal, index) =>
        {
            Literal[] bits = [.. signal.Bits.Select((_, position) => theirs[KeyOf(signal, position)])];
            return new SafetyProperty(signal.Label, ~gates.All(signal.Bits.Zip(bits, gates.Equal)), index)
            {
                Compared = [signal, signal with { Name = OfReference + signal.Name, Bits = bits }],
            };
        }).ToArray();
        DesignConstraint[] constraints =
        [
            .. first.Constraints,
            .. second.Constraints.Select(constraint => constraint with { Name = OfReference + constraint.Name }),
            .. SameStart(first, second, design, reference, gates),
        ];
        var inner = second.Signals.Where(signal => signal.Kind != SignalKind.Input)
            .Select(signal => signal with { Name = OfReference + signal.Name });
        return new Design([.. inputNames], [.. first.Latches, .. second.Latches], gates.ToArray())
        {
            Properties = properties,
            Constraints = constraints,
            Signals = [.. first.Signals.Concat(inner).OrderBy(signal => signal.Kind)],
        };
    }

    /// <summary>Only the latches, constraints and signals of the result are of use.</summary>
    private static Design Copy(Design design, Literal[] nodes, int firstLatch, AddedGates gates)
    {
        for (var latch = 0; latch < design.Latches.Length; latch++)
            nodes[design.FirstLatch + latch] = Literal.Positive(firstLatch + latch);
        foreach (var (index, gate) in design.Gates.Index())
            nodes[design.FirstGate + index] = gates.And(Moved(gate.Left), Moved(gate.Right));
        return design with
        {
            Latches = [.. design.Latches.Select(latch => latch with { Next = Moved(latch.Next) })],
            Constraints =
                [.. design.Constraints.Select(constraint => constraint with { Holds = Moved(constraint.Holds) })],
            Signals = [.. design.Signals.Select(signal => signal.Renamed(Moved))],
        };

        Literal Moved(Literal literal) => nodes[literal.Variable].NegatedIf(literal.IsNegative);
    }

    /// <summary>Latches of one name with no initial value start alike, or a design would differ from itself.</summary>
    private static IEnumerable<DesignConstraint> SameStart(
        Design first, Design second, Design design, Design reference, AddedGates gates)
    {
        var theirs = OpenBits(reference, second);
        foreach (var (name, bit) in OpenBits(design, first).Where(open => theirs.ContainsKey(open.Key)))
            yield return new DesignConstraint($"the same start of {name}", gates.Equal(bit, theirs[name]), Step: 0);

        static OrderedDictionary<string, Literal> OpenBits(Design original, Design copy) => new(
            from pair in original.Signals.Zip(copy.Signals)
            from bit in pair.First.Bits.Index()
            let latch = bit.Item.Variable - original.FirstLatch
            where latch >= 0 && latch < original.Latches.Length && original.Latches[latch].Initial is null
            group pair.Second.Bits[bit.Index] by KeyOf(pair.First, bit.Index) into same
            select KeyValuePair.Create(same.Key, same.First()));
    }

    // A port of one bit has the index 0 in a map, and none among the symbols.
    private static string KeyOf(Signal signal, int position) =>
        signal is { Bits.Length: 1, LowestIndex: 0 } ? signal.Name : signal.NameOfBit(position);

    private static OrderedDictionary<string, Literal> PortsOf(Design design, SignalKind kind) => new(
        design.Signals.Where(signal => signal.Kind == kind)
            .SelectMany(signal => signal.Bits.Select((bit, at) => KeyValuePair.Create(KeyOf(signal, at), bit)))
            .DistinctBy(port => port.Key));

    private static void RequireSame(
        string kind, OrderedDictionary<string, Literal> own, OrderedDictionary<string, Literal> others, string? source)
    {
        string[] faults = [.. Lacks("The reference", own, others), .. Lacks("This circuit", others, own)];
        if (faults.Length > 0)
            throw new CnfException(CircuitCodes.PortsDiffer, string.Join(' ', faults), source);

        IEnumerable<string> Lacks(
            string who, OrderedDictionary<string, Literal> all, OrderedDictionary<string, Literal> present)
        {
            if (all.Keys.Where(name => !present.ContainsKey(name)).ToList() is [_, ..] missing)
                yield return $"{who} lacks these {kind}: {Prose.Listed(missing, NamesShown)}.";
        }
    }
}

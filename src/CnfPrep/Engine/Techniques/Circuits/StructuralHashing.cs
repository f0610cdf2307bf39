using System.Numerics;
using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// Finds what a gate equals by its form alone: a constant, one of its inputs, or a gate of the same function and
/// inputs.
/// </summary>
internal sealed class StructuralHashing(Circuit circuit)
{
    private const int MaxProbes = 8;

    private readonly GateForm _form = new(circuit.Find, Circuit.False);
    private readonly GateForm _rival = new(circuit.Find, Circuit.False);

    // A gate is entered again when an input is merged. Its old entry does no harm, and gives way when a place is
    // needed.
    private readonly (int Check, int Node)[] _slots =
        new (int, int)[2 * BitOperations.RoundUpToPowerOf2((uint)circuit.Count)];

    /// <summary>
    /// A literal that the node's positive literal equals, and the node whose gate shows it; or None, once it is
    /// entered.
    /// </summary>
    public (Literal Equal, int Twin) Match(int node)
    {
        _form.Set(circuit.GateOf(node), circuit.InputsOf(node));
        var isNegated = _form.Output.IsNegative;
        if (_form.Inputs.Length < 2)
            return ((_form.Inputs.IsEmpty ? Circuit.False : _form.Inputs[0]).NegatedIf(isNegated), node);

        var hash = _form.Hash;
        var slot = (int)(hash >> 33) & (_slots.Length - 1);
        for (var probe = 0; probe < MaxProbes && _slots[slot] is { Node: not 0 } entry; probe++)
        {
            if (entry.Check == (int)(hash >> 8) && entry.Node != node)
            {
                _rival.Set(circuit.GateOf(entry.Node), circuit.InputsOf(entry.Node));
                if (_form.IsSameFunction(_rival))
                    return (_rival.Output.NegatedIf(isNegated), entry.Node);
            }

            if (entry.Node == node)
                break;
            slot = (slot + 1) & (_slots.Length - 1);
        }

        _slots[slot] = ((int)(hash >> 8), node);
        return (Literal.None, node);
    }
}

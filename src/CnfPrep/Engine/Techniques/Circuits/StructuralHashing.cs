using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Finds what a gate equals by its form alone: a constant, one of its inputs, or a gate of the same function and
/// inputs.
/// </summary>
internal sealed class StructuralHashing(Circuit circuit, Scratch scratch)
{
    private readonly GateForm _form = new(circuit.Find, Circuit.False);
    private readonly GateForm _rival = new(circuit.Find, Circuit.False);

    // A gate is entered again when an input is merged. Its old entry does no harm.
    private readonly HashIndex _nodes = scratch.Own(new HashIndex(circuit.Count));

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

        ref var known = ref _nodes.FindOrAdd(_form.Hash, out var exists);
        if (exists && known != node)
        {
            _rival.Set(circuit.GateOf(known), circuit.InputsOf(known));
            if (_form.IsSameFunction(_rival))
                return (_rival.Output.NegatedIf(isNegated), known);
        }

        known = node;
        return (Literal.None, node);
    }
}

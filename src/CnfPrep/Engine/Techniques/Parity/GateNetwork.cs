using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Gates, looked up by their outputs' variables.</summary>
internal interface IGateNetwork
{
    bool HasGate(int node);

    Gate GateOf(int node);

    Span<Literal> InputsOf(int node);

    /// <summary>The literal that stands for all those known to equal this one.</summary>
    Literal Find(Literal literal);

    /// <summary>Whether a variable stands for false.</summary>
    bool IsConstant(int node);
}

/// <summary>The gates that can be read out of a formula without cycles, over its own variables.</summary>
internal sealed class RecoveredGates : IGateNetwork
{
    private const int None = -1;

    private readonly Gates _gates;
    private readonly FlatList<int> _gateOf;

    public RecoveredGates(Toolbox tools)
    {
        _gates = CircuitRecovery.Of(tools).Definitions.Gates;
        _gateOf = tools.Formula.Scratch.NewTable(tools.Formula.VariableCount, None);
        for (var index = 0; index < _gates.Count; index++)
            _gateOf[_gates[index].Output.Variable] = index;
    }

    public bool HasGate(int node) => _gateOf[node] != None;

    public Gate GateOf(int node) => _gates[_gateOf[node]];

    public Span<Literal> InputsOf(int node) => _gates.InputsOf(GateOf(node));

    public Literal Find(Literal literal) => literal;

    public bool IsConstant(int node) => false;
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Picks the variables that a constraint or a frozen variable depends on, and numbers them by depth from 1.
/// </summary>
internal sealed class ConeOfInfluence
{
    // 0 for a variable outside the cone. Its depth, until it has its node.
    private readonly FlatList<int> _nodes;

    /// <param name="formula">Its clauses outside the definitions are the constraints.</param>
    /// <param name="definitions">The gates.</param>
    /// <param name="order">Each gate before those that it reads.</param>
    public ConeOfInfluence(WorkingFormula formula, Definitions definitions, int[] order)
    {
        _nodes = formula.Scratch.NewTable<int>(formula.VariableCount);
        Variables = formula.Scratch.NewList<int>(formula.VariableCount + 1);
        DefinitionOfNode = formula.Scratch.NewList<int>(formula.VariableCount + 1);
        var gates = definitions.Gates;
        MarkConstraints(formula, definitions);
        foreach (var index in order)
        {
            var output = gates[index].Output;
            if (_nodes[output.Variable] == 0 && !formula.IsFrozen(output))
                continue;
            _nodes[output.Variable] = 1;
            foreach (var input in gates.InputsOf(gates[index]))
                _nodes[input.Variable] = 1;
        }

        var deepest = 1;
        for (var i = order.Length - 1; i >= 0; i--)
        {
            ref var depth = ref _nodes[gates[order[i]].Output.Variable];
            if (depth == 0)
                continue;
            foreach (var input in gates.InputsOf(gates[order[i]]))
                depth = Math.Max(depth, _nodes[input.Variable] + 1);
            deepest = Math.Max(deepest, depth);
        }

        FirstGate = 1 + _nodes.Span.Count(1);
        Number(gates, order, deepest);
    }

    public FlatList<ClauseRef> Constraints { get; } = new();

    /// <summary>The formula's variable for each node.</summary>
    public FlatList<int> Variables { get; }

    public FlatList<int> DefinitionOfNode { get; }

    public int FirstGate { get; }

    public Literal ToNode(Literal literal) => Literal.Of(_nodes[literal.Variable], literal.IsNegative);

    private void MarkConstraints(WorkingFormula formula, Definitions definitions)
    {
        var isInGate = new BitSet(formula.Clauses.KeyLimit);
        for (var index = 0; index < definitions.Gates.Count; index++)
        {
            foreach (var clause in definitions.ClausesOf(index))
                isInGate.Add(clause.Key);
        }

        foreach (var clause in formula.Clauses)
        {
            if (isInGate[clause.Key])
                continue;
            Constraints.Add(clause);
            foreach (var literal in formula[clause])
                _nodes[literal.Variable] = 1;
        }
    }

    // Within a depth, gates keep the order in which they were found, where neighbours in the circuit stand together.
    private void Number(Gates gates, int[] order, int deepest)
    {
        var nextNodes = new int[deepest + 2];
        nextNodes[1] = 1;
        foreach (var depth in _nodes)
            nextNodes[depth + 1] += depth > 0 ? 1 : 0;
        for (var depth = 1; depth <= deepest; depth++)
            nextNodes[depth + 1] += nextNodes[depth];
        Variables.GrowTo(nextNodes[^1]);
        DefinitionOfNode.GrowTo(nextNodes[^1]);

        for (var variable = 0; variable < _nodes.Count; variable++)
        {
            if (_nodes[variable] == 1)
                Variables[nextNodes[1]++] = variable;
        }

        for (var i = order.Length - 1; i >= 0; i--)
        {
            var variable = gates[order[i]].Output.Variable;
            if (_nodes[variable] == 0)
                continue;
            var node = nextNodes[_nodes[variable]]++;
            Variables[node] = variable;
            DefinitionOfNode[node] = order[i];
        }

        for (var node = 1; node < Variables.Count; node++)
            _nodes[Variables[node]] = node;
    }
}

using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// The gates that a constraint or a frozen variable depends on, as nodes in order of depth: the constant, the inputs,
/// and then each gate after all that it reads. Its literals are over nodes.
/// </summary>
internal sealed class Circuit : IGateNetwork
{
    private readonly Definitions _definitions;
    private readonly FlatList<int> _variables;
    private readonly FlatList<int> _definitionOf;
    private readonly FlatList<Literal> _equals;
    private readonly FlatList<Literal> _cubes;

    // For each literal of a gate, where its cubes start.
    private readonly FlatList<int> _cubeStarts;

    public Circuit(WorkingFormula formula, Definitions definitions, int[] order)
    {
        _definitions = definitions;
        var cone = new ConeOfInfluence(formula, definitions, order);
        _variables = cone.Variables;
        _definitionOf = cone.DefinitionOfNode;
        FirstGate = cone.FirstGate;
        _equals = formula.Scratch.NewList<Literal>(Count);
        _cubes = formula.Scratch.NewList<Literal>(formula.Clauses.LiteralCount);
        _cubeStarts = formula.Scratch.NewList<int>((2 * Count) + 1);
        for (var node = 0; node < Count; node++)
        {
            _equals.Add(Literal.Positive(node));
            AddCubes(formula, cone, Literal.Positive(node));
            AddCubes(formula, cone, ~Literal.Positive(node));
            if (node < FirstGate)
                continue;
            foreach (ref var input in InputsOf(node))
                input = cone.ToNode(input);
        }

        _cubeStarts.Add(_cubes.Count);
        foreach (var clause in cone.Constraints)
        {
            foreach (var literal in formula[clause])
                Constraints.Add(cone.ToNode(literal));
            Constraints.Add(Literal.None);
            if (formula[clause] is [var unit] && cone.ToNode(unit).Variable < FirstGate)
                Merge(cone.ToNode(unit), ~False);
        }

        formula.Budget.Spend(formula.Clauses.LiteralCount);
    }

    public static Literal False => Literal.Positive(0);

    public int Count => _variables.Count;

    public int FirstGate { get; }

    public int CubeLiterals => _cubes.Count;

    /// <summary>The clauses outside the gates, each ended by None.</summary>
    public FlatList<Literal> Constraints { get; } = new();

    public Literal ToFormula(Literal literal) => Literal.Of(_variables[literal.Variable], literal.IsNegative);

    public bool IsConstant(int node) => node == False.Variable;

    public bool HasGate(int node) => node >= FirstGate;

    public Gate GateOf(int node)
    {
        var gate = _definitions.Gates[_definitionOf[node]];
        return gate with { Output = Literal.Of(node, gate.Output.IsNegative) };
    }

    public Span<Literal> InputsOf(int node) => _definitions.Gates.InputsOf(_definitions.Gates[_definitionOf[node]]);

    public ReadOnlySpan<ClauseRef> ClausesOf(int node) => _definitions.ClausesOf(_definitionOf[node]);

    /// <summary>
    /// The conjunctions of inputs that make a gate's literal true, each ended by None. One stands for each clause.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Literal> CubesOf(Literal output) =>
        _cubes.Slice(_cubeStarts[output.Code], _cubeStarts[output.Code + 1] - _cubeStarts[output.Code]);

    public bool IsMerged(int node) => _equals[node].Variable != node;

    /// <summary>The earliest literal that this one is known to equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Literal Find(Literal literal)
    {
        while (IsMerged(literal.Variable))
            literal = _equals[literal.Variable].NegatedIf(literal.IsNegative);
        return literal;
    }

    public void Merge(Literal later, Literal earlier) => _equals[later.Variable] = earlier.NegatedIf(later.IsNegative);

    public bool HasFalseConstraint()
    {
        var isFalse = true;
        foreach (var literal in Constraints)
        {
            if (literal.IsNone && isFalse)
                return true;
            isFalse = literal.IsNone || (isFalse && Find(literal) == False);
        }

        return false;
    }

    private void AddCubes(WorkingFormula formula, ConeOfInfluence cone, Literal output)
    {
        _cubeStarts.Add(_cubes.Count);
        if (output.Variable < FirstGate)
            return;
        var forced = ToFormula(output);
        foreach (var clause in ClausesOf(output.Variable))
        {
            if (!SortedLiterals.Contains(formula[clause], forced))
                continue;
            foreach (var literal in formula[clause])
            {
                if (literal != forced)
                    _cubes.Add(~cone.ToNode(literal));
            }

            _cubes.Add(Literal.None);
        }
    }
}

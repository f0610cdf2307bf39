using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Nodes that no pattern so far tells apart, up to negation. Each class is led by its earliest node.</summary>
internal sealed class NodeClasses
{
    private readonly Circuit _circuit;
    private readonly Simulation _simulation;
    private readonly Budget _budget;

    // The literal that each node has always equalled.
    private readonly FlatList<Literal> _leaders;

    // The nodes that are not their own leader, in order.
    private readonly FlatList<int> _followers;
    private readonly HashIndex _newLeaders = new();

    /// <summary>Starts from the patterns that the simulation holds.</summary>
    public NodeClasses(Circuit circuit, Simulation simulation, Budget budget, Scratch scratch)
    {
        _circuit = circuit;
        _simulation = simulation;
        _budget = budget;
        _leaders = scratch.NewList<Literal>(circuit.Count);
        _followers = scratch.NewList<int>(circuit.Count);
        _newLeaders.Reset(circuit.Count);
        _leaders.Add(Circuit.False);
        for (var node = 1; node < circuit.Count; node++)
        {
            _leaders.Add(Circuit.False.NegatedIf(!simulation.ValueOf(node, 0).IsNegative));
            _followers.Add(node);
        }

        Refine();
        _newLeaders.Release();
    }

    public int FollowerCount => _followers.Count;

    /// <summary>The earlier literal that a node may equal; the node itself if there is none.</summary>
    public Literal CandidateFor(int node) => _leaders[node];

    /// <summary>The followers that look equal to another gate, and not just constant.</summary>
    public int CountPairs()
    {
        var pairs = 0;
        foreach (var node in _followers)
            pairs += _leaders[node].Variable > 0 && !_circuit.IsMerged(node) ? 1 : 0;
        return pairs;
    }

    /// <summary>Splits the classes by the simulation's patterns.</summary>
    public void Refine()
    {
        _budget.Spend(_followers.Count);
        var kept = 0;
        foreach (var node in _followers)
        {
            if (!_circuit.IsMerged(node) && Follow(node))
                _followers[kept++] = node;
        }

        _followers.Truncate(kept);
        _newLeaders.Reset(kept / 16);
    }

    // Two nodes whose hashes collide stay together a while longer, which costs a question and no more.
    private bool Follow(int node)
    {
        ref var leader = ref _leaders[node];
        var flip = leader.IsNegative ? ulong.MaxValue : 0;
        if (_simulation[node].Matches(_simulation[leader.Variable], flip))
            return true;

        _budget.Spend(2);
        ref var heir = ref _newLeaders.FindOrAdd(_simulation[node].Hash(flip, (ulong)leader.Variable), out var exists);
        if (!exists)
            heir = Literal.Of(node, leader.IsNegative).Code;
        leader = new Literal(heir).NegatedIf(leader.IsNegative);
        return exists;
    }
}

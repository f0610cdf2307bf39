using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Finds an XOR that is built from other gates, such as three ANDs or four NANDs. It opens the gates below an output,
/// always the one that adds fewest leaves, until the output's truth table is the parity of the leaves. With the leaves
/// assigned, propagation gives the output, so each clause of the constraint follows by propagation.
/// </summary>
internal sealed class GateParities(IGateNetwork network, Budget budget)
{
    private const int MaxOpened = 9;
    private const int MaxLeaves = Gate.MaxTableInputs;

    private readonly FlatList<int> _leaves = new();
    private readonly FlatList<int> _opened = new();

    /// <summary>The gates of the constraint that was last found.</summary>
    public int OpenedGates => _opened.Count;

    /// <summary>The constraint between an output and its leaves, if there is one.</summary>
    public Parity? Find(int output)
    {
        _leaves.Clear();
        _opened.Clear();
        _leaves.Add(output);
        while (_opened.Count < MaxOpened && TryOpenBest(out var newLeaves))
        {
            // Only a table, or paths that meet again, can make a parity.
            var mayBeParity = newLeaves == 0 || !network.GateOf(output).IsConjunction;
            if (mayBeParity && AsParity(output) is { } parity)
                return parity;
        }

        return null;
    }

    private bool TryOpenBest(out int newLeaves)
    {
        var best = -1;
        newLeaves = MaxLeaves - _leaves.Count + 2;
        budget.Spend(_leaves.Count);
        for (var place = 0; place < _leaves.Count; place++)
        {
            var count = CountNewLeaves(_leaves[place]);
            if (count < newLeaves || (count == newLeaves && best >= 0 && _leaves[place] > _leaves[best]))
                (best, newLeaves) = (place, count);
        }

        if (best >= 0)
            Open(best);
        return best >= 0;
    }

    private int CountNewLeaves(int leaf)
    {
        if (!network.HasGate(leaf) || network.InputsOf(leaf).Length > MaxLeaves)
            return int.MaxValue;
        var count = 0;
        foreach (var input in network.InputsOf(leaf))
            count += IsNew(network.Find(input).Variable) ? 1 : 0;
        return count;
    }

    private bool IsNew(int variable) =>
        !network.IsConstant(variable) && !_leaves.Span.Contains(variable) && !_opened.Span.Contains(variable);

    private void Open(int place)
    {
        var gate = _leaves[place];
        _leaves[place] = _leaves[_leaves.Count - 1];
        _leaves.Pop();
        _opened.Add(gate);
        foreach (var input in network.InputsOf(gate))
        {
            if (IsNew(network.Find(input).Variable))
                _leaves.Add(network.Find(input).Variable);
        }
    }

    private Parity? AsParity(int output)
    {
        var odd = 0UL;
        foreach (var column in Gate.InputTables[.._leaves.Count])
            odd ^= column;
        var table = TableOf(Literal.Positive(output));
        return table == odd || table == ~odd ? Parity.Of([output, .. _leaves.Span], isOdd: table != odd) : null;
    }

    private ulong TableOf(Literal literal)
    {
        var flip = literal.IsNegative ? ulong.MaxValue : 0;
        if (network.IsConstant(literal.Variable))
            return flip;
        var place = _leaves.Span.IndexOf(literal.Variable);
        if (place >= 0)
            return Gate.InputTables[place] ^ flip;

        budget.Spend(1);
        var inputs = network.InputsOf(literal.Variable);
        Span<ulong> columns = stackalloc ulong[MaxLeaves];
        for (var index = 0; index < inputs.Length; index++)
            columns[index] = TableOf(network.Find(inputs[index]));
        var gate = network.GateOf(literal.Variable);
        return gate.Evaluate(columns[..inputs.Length]) ^ flip ^ (gate.Output.IsNegative ? ulong.MaxValue : 0);
    }
}

using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>
/// Covers a design with small functions that take few clauses (Eén, Mishchenko and Sörensson, 2007). Each gate keeps
/// its cheapest cuts, and shares the cost of one among all that read the gate. A cut is the gate's exact function of
/// its leaves, so any choice is sound. The work is done once, and pays in every step.
/// </summary>
internal sealed class CutMapping
{
    // With more leaves there are fewer variables, but the clauses are longer and the search is no quicker.
    private const int MaxLeaves = 4;
    private const int CutsKept = 8;
    private const int CostOfVariable = 1;
    private const int MaxMappedGates = 1_000_000;

    private readonly Design _design;
    private readonly Covers _covers;
    private readonly Cut[] _best;

    public CutMapping(Design design, Covers covers, CancellationToken cancellation)
    {
        _design = design;
        _covers = covers;
        _best = new Cut[design.Gates.Length];
        foreach (var (index, gate) in design.Gates.Index())
            TryJoin(gate, Trivial(gate.Left.Variable), Trivial(gate.Right.Variable), out _best[index]);
        var readers = CountReaders();

        // The preprocessor, which takes a single step whole, finds equal gates best where they are plain.
        if (design.Depth > 1 && design.Gates.Length <= MaxMappedGates)
        {
            Choose(readers, cancellation);
            readers = CountReaders();
        }

        UsedGates = [.. Enumerable.Range(design.FirstGate, design.Gates.Length).Where(node => readers[node] > 0)];
    }

    /// <summary>Those that a property or a constraint depends on, in this step or a later one, in order.</summary>
    public int[] UsedGates { get; }

    public ref readonly Cut CutOf(int node) => ref _best[node - _design.FirstGate];

    private static Cut Trivial(int node) => node == 0 ? new Cut(0) : new Cut(TruthTable.Inputs[0], node);

    private static bool TryJoin(AndGate gate, in Cut left, in Cut right, out Cut joined)
    {
        Span<int> leaves = stackalloc int[2 * TruthTable.MaxInputs];
        left.Leaves.CopyTo(leaves);
        var count = left.Count;
        foreach (var leaf in right.Leaves)
            count = Cut.Insert(leaves, count, leaf);
        joined = default;
        if (count > MaxLeaves)
            return false;
        leaves = leaves[..count];
        var first = gate.Left.IsNegative ? ~left.Over(leaves) : left.Over(leaves);
        var second = gate.Right.IsNegative ? ~right.Over(leaves) : right.Over(leaves);
        joined = new Cut(first & second, leaves).Reduced();
        return true;
    }

    private int[] CountReaders()
    {
        var readers = new int[_design.NodeCount];
        var open = new Stack<int>(_design.Properties.Select(property => property.Bad.Variable)
            .Concat(_design.Constraints.Select(constraint => constraint.Holds.Variable)));
        while (open.TryPop(out var node))
        {
            if (readers[node]++ > 0 || node < _design.FirstLatch)
                continue;
            if (node < _design.FirstGate)
            {
                open.Push(_design.Latches[node - _design.FirstLatch].Next.Variable);
                continue;
            }

            foreach (var leaf in CutOf(node).Leaves)
                open.Push(leaf);
        }

        return readers;
    }

    private void Choose(int[] readers, CancellationToken cancellation)
    {
        const int Scale = 1024;
        var shares = new long[_design.NodeCount];
        var cuts = new Cut[_design.NodeCount][];
        var ranked = new List<(long Cost, Cut Cut)>();
        for (var node = 0; node < cuts.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            ranked.Clear();
            if (node >= _design.FirstGate)
            {
                var gate = _design.Gates[node - _design.FirstGate];
                foreach (ref readonly var left in cuts[gate.Left.Variable].AsSpan())
                {
                    foreach (ref readonly var right in cuts[gate.Right.Variable].AsSpan())
                    {
                        if (TryJoin(gate, left, right, out var cut))
                            Rank(cut);
                    }
                }

                _best[node - _design.FirstGate] = ranked[0].Cut;
                shares[node] = ranked[0].Cost / Math.Max(1, readers[node]);
            }

            cuts[node] = [Trivial(node), .. ranked.Select(entry => entry.Cut)];
        }

        void Rank(in Cut cut)
        {
            var cost = cut.Count < 2 ? 0L : Scale * (CostOfVariable + _covers.ClauseCount(cut.Function));
            foreach (var leaf in cut.Leaves)
                cost += shares[leaf];
            var place = 0;
            for (; place < ranked.Count && ranked[place].Cost <= cost; place++)
            {
                if (ranked[place].Cut.IsSame(cut))
                    return;
            }

            ranked.Insert(place, (cost, cut));
            if (ranked.Count > CutsKept)
                ranked.RemoveAt(CutsKept);
        }
    }
}

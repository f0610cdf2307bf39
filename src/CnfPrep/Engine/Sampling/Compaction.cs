using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Covers missing combinations by changing rows, as local search for covering arrays does (Zhao, Luo and others, 2023).
/// Each move takes one at random, and puts it into the row that loses least by that. Propagation alone ranks the rows,
/// and the solver then repairs the first few, so every row stays a model. A move may lose more than it gains, and is
/// not undone soon.
/// </summary>
internal sealed class Compaction(RowSpace space, Coverage coverage, List<Row> rows, Budget budget, int seed)
{
    private const int RepairedRows = 3;
    private const int Tenure = 8;
    private const int StepsOfMove = 1500;

    // A move that loses n combinations is taken with the chance 1 / (Reluctance * n * n).
    private const int Reluctance = 6;
    private const int MaxLoss = 1000;

    private readonly Queue<(Row Row, int[] Combination)> _recent = [];
    private readonly List<(int Loss, Row Row)> _candidates = [];
    private readonly ulong[] _scratch = new ulong[coverage.Words];
    private FlatList<Literal> _flips = new();
    private FlatList<Literal> _bestFlips = new();
    private SeededRandom _random = new(seed);

    /// <summary>Whether a move may leave more combinations missing.</summary>
    public bool MayLose { get; init; } = true;

    /// <summary>False if the budget runs out while some combination is missing.</summary>
    public bool TryCoverAll()
    {
        while (coverage.Missing > 0)
        {
            if (budget.IsExhausted)
                return false;
            Move(coverage.AnyMissing(ref _random));
        }

        return true;
    }

    private void Move(int[] combination)
    {
        budget.Spend(StepsOfMove);

        // Some row had it, so propagation cannot refute it.
        Rank(space.ConsequencesOf(combination)!);
        var literals = space.ToLiterals(combination);
        (int Change, Row? Row) best = (int.MaxValue, null);
        foreach (var (index, (_, row)) in _candidates.Index())
        {
            space.TryRepair(row, literals, isRepeated: index > 0, _flips);
            var change = ChangeOf(row);
            if (change >= best.Change)
                continue;
            best = (change, row);
            (_flips, _bestFlips) = (_bestFlips, _flips);
        }

        if (_recent.Count == Tenure || (best.Row is null && _recent.Count > 0))
            _recent.Dequeue();
        if (best.Row is null || !Accepts(best.Change))
            return;
        Apply(best.Row, _bestFlips.Span);
        _recent.Enqueue((best.Row, combination));
    }

    private bool Accepts(int change) =>
        change <= 0 || (MayLose && change <= MaxLoss && _random.Below(Reluctance * change * change) == 0);

    /// <summary>Finds the rows that lose least by the literals that they would be sure to get.</summary>
    private void Rank(ulong[] implied)
    {
        _candidates.Clear();
        var first = _random.Below(rows.Count);
        for (var turn = 0; turn < rows.Count; turn++)
        {
            var row = rows[(first + turn) % rows.Count];
            var cutoff = _candidates.Count < RepairedRows ? int.MaxValue : _candidates[^1].Loss;
            var loss = LossOf(row.Literals, implied, cutoff);
            if (loss >= cutoff || WouldUndo(row, implied))
                continue;
            if (_candidates.Count == RepairedRows)
                _candidates.RemoveAt(RepairedRows - 1);
            var place = _candidates.Count;
            while (place > 0 && _candidates[place - 1].Loss > loss)
                place--;
            _candidates.Insert(place, (loss, row));
        }

        budget.Spend(4 * rows.Count);
    }

    private int LossOf(ulong[] row, ulong[] implied, int cutoff)
    {
        var loss = 0;
        for (var word = 0; word < row.Length && loss < cutoff; word++)
        {
            for (var lost = Bits.Opposites(implied[word]) & row[word]; lost != 0 && loss < cutoff; lost &= lost - 1)
                loss += coverage.Loss((word << 6) + BitOperations.TrailingZeroCount(lost), row);
        }

        return loss;
    }

    private bool WouldUndo(Row row, ulong[] implied)
    {
        foreach (var (changed, combination) in _recent)
        {
            if (ReferenceEquals(changed, row) && Array.Exists(combination, member => Bits.Has(implied, member ^ 1)))
                return true;
        }

        return false;
    }

    /// <summary>How many more combinations would be missing after the flips.</summary>
    private int ChangeOf(Row row)
    {
        row.Literals.CopyTo(_scratch, 0);
        var change = 0;
        foreach (var literal in _flips)
        {
            if (row.Kept?[literal.Variable] == true)
                return int.MaxValue;
            var member = space.ToMember(literal);
            if (member < 0)
                continue;
            Bits.Remove(_scratch, member ^ 1);
            change += coverage.Loss(member ^ 1, _scratch);
        }

        foreach (var literal in _flips)
        {
            var member = space.ToMember(literal);
            if (member < 0)
                continue;
            change -= coverage.Gain(member, _scratch);
            Bits.Add(_scratch, member);
        }

        return change;
    }

    private void Apply(Row row, ReadOnlySpan<Literal> flips)
    {
        row.Snapshot = null;
        foreach (var literal in flips)
        {
            (row.Model[literal.Code], row.Model[(~literal).Code]) = (true, false);
            if (space.ToMember(literal) is >= 0 and var member)
                coverage.Remove(row.Slot, row.Literals, member ^ 1);
        }

        foreach (var literal in flips)
        {
            if (space.ToMember(literal) is >= 0 and var member)
                coverage.Add(row.Slot, row.Literals, member);
        }
    }
}

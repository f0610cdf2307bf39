using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Finds few models in which every possible combination of so many aspects occurs. It adds greedy rows until none is
/// missing; the solver refutes each combination that is given up. Then it drops one row after another, for as long as
/// changing the others makes up for that. The result is the last sample that was complete.
/// </summary>
internal sealed class CoveringArray
{
    private const int RowsForEachRemoval = 24;

    private readonly RowSpace _space;
    private readonly Budget _budget;
    private readonly Coverage _coverage;
    private readonly GreedyRow _greedy;
    private readonly ExclusionBound _bound;
    private readonly List<Row> _rows = [];
    private readonly int _seed;
    private SeededRandom _random;

    /// <param name="space">It has at least as many aspects as the strength.</param>
    /// <param name="strength">From 1 to 3.</param>
    /// <param name="seed">Varies the result.</param>
    /// <param name="budget">That of the space's search.</param>
    public CoveringArray(RowSpace space, int strength, int seed, Budget budget)
    {
        _space = space;
        _budget = budget;
        _seed = seed;
        _random = new SeededRandom(seed);
        _coverage = new Coverage(strength, space.Companions(), budget);
        _greedy = new GreedyRow(space, _coverage, seed);
        _bound = new ExclusionBound(space, _coverage, budget, seed);
    }

    /// <summary>The smallest complete sample so far. In each model, whether each literal is true.</summary>
    public List<bool[]> Models { get; private set; } = [];

    public int LowerBound => Math.Max(1, _bound.Size);

    /// <summary>Is told the size whenever it has changed.</summary>
    public Action<int>? Progress { get; init; }

    /// <summary>Adds a row with as many of a product's literals as it can. If those are all, they stay.</summary>
    public void StartFrom(Literal[] product)
    {
        var wanted = product;
        _greedy.Prepare();
        Row? row;
        while ((row = Find(wanted)) is null)
        {
            // What a product has says more of it than what it lacks.
            var needless = _space.Failed.ToArray().MaxBy(literal => (literal.IsNegative, literal.Variable));
            wanted = Array.FindAll(wanted, literal => literal != needless);
        }

        row.Kept = wanted.Length == product.Length ? new BitSet(_space.VariableCount) : null;
        foreach (var literal in product)
            row.Kept?.Add(literal.Variable);
        Add(row);
    }

    public void Complete()
    {
        while (_coverage.Missing > 0)
        {
            var neediest = _greedy.Prepare();
            Row? row = null;
            while (row is null && _coverage.Missing > 0)
            {
                var combination = _coverage.AnyMissing(ref _random, neediest);
                row = Find(_space.ToLiterals(combination));
                if (row is null)
                    Exclude(combination);
            }

            if (row is not null)
                Add(row);
        }

        // The rows that were given come first, and so go last.
        foreach (var row in Enumerable.Reverse(_rows).ToList())
        {
            if (LossOf(row, cutoff: 1) == 0)
                Remove(row);
        }

        Keep();
    }

    /// <summary>Makes the complete sample smaller, for so many steps.</summary>
    public void Shrink(long steps)
    {
        _bound.Raise(_rows);
        _budget.Allow(steps);
        var compaction = new Compaction(_space, _coverage, _rows, _budget, _seed);
        var raisedAt = _rows.Count;
        foreach (var row in LeastUsefulFirst())
        {
            if (_rows.Count == LowerBound || row.Kept is not null || _budget.IsExhausted)
                return;
            Remove(row);
            if (!compaction.TryCoverAll())
                return;
            Keep();
            if (_rows.Count > raisedAt - (raisedAt / 10))
                continue;
            _bound.Raise(_rows);
            raisedAt = _rows.Count;
        }
    }

    /// <summary>Leaves so many rows, and changes them for some steps to cover more.</summary>
    public void Limit(int count, long steps)
    {
        foreach (var row in LeastUsefulFirst().Take(_rows.Count - count))
            Remove(row);
        _budget.Allow(steps);
        new Compaction(_space, _coverage, _rows, _budget, _seed) { MayLose = false }.TryCoverAll();
        Keep();
    }

    private Row? Find(Literal[] literals)
    {
        _greedy.Begin();
        return _space.Find(literals, _greedy, _coverage.EmptyRow());
    }

    /// <summary>With what the solver has just learned, propagation often rules out many more.</summary>
    private void Exclude(int[] combination)
    {
        var implied = _space.ConsequencesOf(combination.AsSpan(..^1));
        var impossible = new ulong[_coverage.Words];
        for (var word = 0; word < impossible.Length; word++)
            impossible[word] = implied is null ? ulong.MaxValue : Bits.Opposites(implied[word]);
        Bits.Add(impossible, combination[^1]);
        _coverage.Exclude(combination, impossible);
    }

    private void Add(Row row)
    {
        row.Slot = _rows.Count;
        _rows.Add(row);
        _coverage.AddRow(row.Slot, row.Literals);
        Progress?.Invoke(_rows.Count);
    }

    private void Remove(Row row)
    {
        _rows.RemoveAll(other => ReferenceEquals(other, row));
        _coverage.RemoveRow(row.Slot, row.Literals);
    }

    private void Keep()
    {
        Models = _rows.ConvertAll(row => row.Snapshot ??= [.. row.Model]);
        Progress?.Invoke(_rows.Count);
    }

    /// <summary>
    /// The rows by what they alone cover, with given ones last. The caller removes each. Ranking costs as much as many
    /// moves, so one ranking serves for a share of the rows.
    /// </summary>
    private IEnumerable<Row> LeastUsefulFirst()
    {
        while (_rows.Count > 0)
        {
            var ranked = _rows.OrderBy(row => (row.Kept is not null, LossOf(row, cutoff: long.MaxValue)));
            foreach (var row in ranked.Take(1 + (_rows.Count / RowsForEachRemoval)).ToList())
                yield return row;
        }
    }

    private long LossOf(Row row, long cutoff)
    {
        var loss = 0L;
        foreach (var literal in Bits.MembersOf(row.Literals))
        {
            loss += _coverage.Loss(literal, row.Literals);
            if (loss >= cutoff)
                break;
        }

        return loss;
    }
}

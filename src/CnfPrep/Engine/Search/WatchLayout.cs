using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Lays a search's watch lists out side by side, with room to spare. Growing as the clauses come would scatter them,
/// and leave several times as much memory behind.
/// </summary>
internal sealed class WatchLayout(Propagator propagator)
{
    private readonly PooledLists<Watch> _watches = propagator.Watches;
    private readonly WatchedClauses _clauses = propagator.LongClauses;
    private readonly FlatList<int> _counts = new();

    // Those of each literal in turn, ended by None.
    private readonly FlatList<Watch> _binaries = new();

    /// <summary>
    /// While nothing is watched: watches the long clauses, and leaves room for others, whose two lowest literals will
    /// be.
    /// </summary>
    public void Reserve(ClauseSource clauses)
    {
        var watches = 0L;
        var longClauses = 0L;
        var longLiterals = 0L;
        CountLongClauses();
        clauses(clause =>
        {
            if (clause.Length < 2)
                return;
            var (lowest, second) = SortedLiterals.LowestTwo(clause);
            _counts[lowest.Code]++;
            _counts[second.Code]++;
            watches += 2;
            longClauses += clause.Length > 2 ? 1 : 0;
            longLiterals += clause.Length > 2 ? clause.Length : 0;
        });
        _watches.Layout(_counts.Span, room: 2 * (watches + propagator.VariableCount));
        _clauses.Reserve(2 * longClauses, 2 * longLiterals);
        WatchLongClauses();
    }

    /// <summary>
    /// After long clauses have moved. Each list gets its binary clauses first, but for those satisfied for good.
    /// </summary>
    public void Rewatch()
    {
        CountLongClauses();
        _binaries.ReserveUnread(_watches.PoolSize + _counts.Count);
        var total = 0L;
        for (var code = 0; code < _counts.Count; code++)
        {
            var binaries = SetBinariesAside(new Literal(code));
            ref var count = ref _counts[code];
            count += count > 0 ? 2 + (count >> 1) : 0;
            count += binaries;
            total += count;
        }

        _watches.Layout(_counts.Span, room: total + (total / 2));
        var owner = 0;
        foreach (var watch in _binaries)
        {
            if (watch.IsNone)
                owner++;
            else
                _watches.Add(new Literal(owner), watch);
        }

        _binaries.Release();
        _clauses.Reserve(clauses: 0, literals: _clauses.End);
        WatchLongClauses();
    }

    private int SetBinariesAside(Literal owner)
    {
        var before = _binaries.Count;
        foreach (var watch in propagator.IsFixed(owner) ? [] : _watches[owner])
        {
            if (watch.IsBinary && !(propagator.IsTrue(watch.Literal) && propagator.IsFixed(watch.Literal)))
                _binaries.Add(watch);
        }

        _binaries.Add(Watch.None);
        return _binaries.Count - before - 1;
    }

    private void CountLongClauses()
    {
        _counts.Clear();
        _counts.GrowTo(2 * propagator.VariableCount);
        for (var offset = 0; offset < _clauses.End; offset = _clauses.Next(offset))
        {
            _counts[_clauses[offset][0].Code]++;
            _counts[_clauses[offset][1].Code]++;
        }
    }

    private void WatchLongClauses()
    {
        for (var offset = 0; offset < _clauses.End; offset = _clauses.Next(offset))
            propagator.Attach(_clauses[offset][0], _clauses[offset][1], offset);
    }
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// The last few learned clauses. Conflicts come in runs, and a later one often yields a part of an earlier one's
/// clause.
/// </summary>
internal sealed class RecentClauses(Propagator propagator)
{
    private const int Capacity = 4;

    private readonly FlatList<int> _offsets = new();
    private readonly LiteralSet _inClause = new();
    private int _oldest;

    public void Clear()
    {
        _offsets.Clear();
        _oldest = 0;
    }

    public void Add(int offset)
    {
        if (_offsets.Count < Capacity)
            _offsets.Add(offset);
        else
            _offsets[_oldest++] = offset;
        _oldest %= Capacity;
    }

    public void DoomSubsumedBy(ReadOnlySpan<Literal> clause)
    {
        _inClause.GrowTo(2 * propagator.VariableCount);
        foreach (var literal in clause)
            _inClause.Add(literal);
        foreach (var offset in _offsets)
        {
            var earlier = propagator.LongClauses[offset];
            if (earlier.Length <= clause.Length)
                continue;
            var shared = 0;
            foreach (var literal in earlier)
                shared += _inClause.Contains(literal) ? 1 : 0;
            if (shared == clause.Length)
                propagator.LongClauses.Tag(offset) |= ClauseTag.Doomed;
        }

        _inClause.Clear();
    }
}

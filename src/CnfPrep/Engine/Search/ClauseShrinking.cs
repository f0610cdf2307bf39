using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Shortens a learned clause, level by level. The literals of one level give way to the one literal that implies them
/// all, if that needs nothing from other levels beyond what the clause implies. Otherwise those that the others imply
/// go.
/// </summary>
internal sealed class ClauseShrinking(Propagator propagator, ImplicationMarks marks)
{
    private readonly FlatList<ulong> _latestFirst = new();
    private readonly FlatList<ulong> _scratch = new();
    private readonly FlatList<int> _levels = new();
    private readonly FlatList<int> _reachedStamps = new();
    private int _stamp;

    /// <summary>
    /// Leaves the first literal alone, puts the others in falling order of level, and returns how many levels those
    /// have.
    /// </summary>
    /// <param name="clause">All but the first are marked as involved.</param>
    /// <param name="involved">Takes the variables that enter the clause.</param>
    public int Shrink(FlatList<Literal> clause, FlatList<int> involved)
    {
        SortByTrail(clause.Span[1..]);
        var glue = 0;
        var kept = 1;
        for (int start = 1, end; start < clause.Count; start = end)
        {
            var level = propagator.LevelOf(clause[start]);
            for (end = start + 1; end < clause.Count && propagator.LevelOf(clause[end]) == level;)
                end++;
            var block = clause.Slice(start, end - start);
            glue++;
            if (block.Length > 1 && Dominator(block, level) is { IsNone: false } dominator)
            {
                if (marks[dominator] != Mark.Involved)
                    involved.Add(dominator.Variable);
                marks[dominator] = Mark.Involved;
                clause[kept++] = dominator;
                continue;
            }

            // The earliest of a level cannot follow from the others.
            foreach (var literal in block[..^1])
            {
                if (!marks.CausesFollow(literal))
                    clause[kept++] = literal;
            }

            clause[kept++] = block[^1];
        }

        clause.Truncate(kept);
        foreach (var level in _levels)
            marks.SetEarliest(level, int.MaxValue);
        return glue;
    }

    private void SortByTrail(Span<Literal> literals)
    {
        _latestFirst.Clear();
        foreach (var literal in literals)
            _latestFirst.Add(((ulong)propagator.PositionOf(literal) << 32) | (uint)literal.Code);
        RadixSort.ByHighWord(_latestFirst.Span, _scratch);

        _levels.Clear();
        for (var i = 0; i < literals.Length; i++)
        {
            var literal = literals[^(i + 1)] = new Literal((int)_latestFirst[i]);
            var level = propagator.LevelOf(literal);
            if (_levels.Count > 0 && _levels[_levels.Count - 1] == level)
                continue;
            _levels.Add(level);
            marks.SetEarliest(level, propagator.PositionOf(literal));
        }
    }

    private Literal Dominator(ReadOnlySpan<Literal> block, int level)
    {
        _reachedStamps.GrowTo(propagator.VariableCount);
        if (++_stamp == int.MaxValue)
        {
            _reachedStamps.Span.Clear();
            _stamp = 1;
        }

        foreach (var literal in block)
            _reachedStamps[literal.Variable] = _stamp;
        var trail = propagator.Trail;
        var open = block.Length;
        for (var position = propagator.PositionOf(block[0]); ; position--)
        {
            var assigned = trail[position];
            if (_reachedStamps[assigned.Variable] != _stamp)
                continue;
            if (--open == 0)
                return ~assigned;
            foreach (var cause in propagator.LiteralsOf(in propagator.ReasonOf(assigned)))
            {
                if (propagator.LevelOf(cause) != level)
                {
                    if (!marks.Follows(cause, 0))
                        return Literal.None;
                }
                else if (_reachedStamps[cause.Variable] != _stamp)
                {
                    _reachedStamps[cause.Variable] = _stamp;
                    open++;
                }
            }
        }
    }
}

using System.Runtime.CompilerServices;
using CnfPrep.Formulas;

namespace CnfPrep.Clauses;

/// <summary>What differs between the users of the one propagation loop. As a struct it costs nothing at run time.</summary>
internal interface IPropagationRule
{
    /// <summary>Whether a clause may assign a literal or be a conflict now.</summary>
    bool Admits(int tag);

    /// <summary>False where clauses longer than two count only as conflicts.</summary>
    bool LongClausesAssign { get; }
}

internal readonly struct EveryClause : IPropagationRule
{
    public bool LongClausesAssign => true;

    public bool Admits(int tag) => true;
}

/// <summary>Unit propagation with two watched literals, and the trail of assignments that it builds.</summary>
internal sealed class Propagator(Budget budget)
{
    private readonly FlatList<sbyte> _values = new();
    private readonly FlatList<Assignment> _assignments = new();
    private readonly FlatList<Literal> _trail = new();
    private readonly FlatList<int> _levelStarts = new();
    private readonly FlatList<(Literal Owner, Watch Watch)> _movedWatches = new();
    private int _propagated;

    public PooledLists<Watch> Watches { get; } = new();

    public WatchedClauses LongClauses { get; } = new();

    public int VariableCount => _assignments.Count;

    public int Level => _levelStarts.Count;

    public ReadOnlySpan<Literal> Trail => _trail.Span;

    /// <summary>After a conflict: one literal of the false clause, and the clause as that literal's reason.</summary>
    public (Literal Literal, Watch Reason) Conflict { get; set; }

    public bool IsTrue(Literal literal) => _values[literal.Code] > 0;

    public bool IsFalse(Literal literal) => _values[literal.Code] < 0;

    public bool IsAssigned(Literal literal) => _values[literal.Code] != 0;

    public int LevelOf(Literal literal) => _assignments[literal.Variable].Level;

    public ref Watch ReasonOf(Literal literal) => ref _assignments[literal.Variable].Reason;

    /// <summary>The length that the trail had before the level above the given one began.</summary>
    public int EndOfLevel(int level) => level < Level ? _levelStarts[level] : _trail.Count;

    public int TagOf(Watch reason) => reason.IsBinary ? reason.BinaryTag : LongClauses.Tag(reason.Offset);

    public void GrowTo(int variableCount)
    {
        _values.GrowTo(2 * variableCount);
        _assignments.GrowTo(variableCount);
        Watches.GrowTo(2 * variableCount);
    }

    /// <summary>Forgets everything but keeps the memory.</summary>
    public void Clear()
    {
        _values.Clear();
        _assignments.Clear();
        _trail.Clear();
        _levelStarts.Clear();
        _propagated = 0;
        Watches.Clear();
        LongClauses.Truncate(0);
    }

    /// <summary>Watches the first two literals, and returns the clause as the reason for the first.</summary>
    public Watch Attach(ReadOnlySpan<Literal> literals, int tag)
    {
        var word = literals.Length == 2 ? ~tag : LongClauses.Add(literals, tag);
        return Attach(literals[0], literals[1], word);
    }

    public Watch Attach(Literal first, Literal second, int word)
    {
        Watches.Add(first, new Watch(second, word));
        Watches.Add(second, new Watch(first, word));
        return new Watch(second, word);
    }

    public void OpenLevel() => _levelStarts.Add(_trail.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(Literal literal, Watch reason)
    {
        _values[literal.Code] = 1;
        _values[(~literal).Code] = -1;
        _assignments[literal.Variable] = new Assignment { Level = Level, Reason = reason };
        _trail.Add(literal);
    }

    public void Backtrack(int level)
    {
        if (level >= Level)
            return;
        var end = _levelStarts[level];
        foreach (var literal in _trail.Span[end..])
            _values[literal.Code] = _values[(~literal).Code] = 0;
        _trail.Truncate(end);
        _levelStarts.Truncate(level);
        _propagated = Math.Min(_propagated, end);
    }

    /// <summary>Returns false on a conflict, after which the current level must be undone.</summary>
    public bool Propagate<TRule>(TRule rule)
        where TRule : struct, IPropagationRule
    {
        while (_propagated < _trail.Count)
        {
            var consistent = Visit(~_trail[_propagated++], rule);

            // Moved only now, since adding to one list may move the list being visited.
            foreach (var (owner, watch) in _movedWatches)
                Watches.Add(owner, watch);
            _movedWatches.Clear();
            if (!consistent)
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Visit<TRule>(Literal falsified, TRule rule)
        where TRule : struct, IPropagationRule
    {
        var watches = Watches[falsified];
        var values = _values.Span;
        var (kept, steps) = (0, 2 + (watches.Length >> 2));
        for (var next = 0; next < watches.Length; next++)
        {
            var watch = watches[next];
            watches[kept++] = watch;
            if (values[watch.Literal.Code] > 0)
                continue;

            var implied = watch.Literal;
            if (watch.IsBinary)
            {
                if (!rule.Admits(watch.BinaryTag))
                    continue;
            }
            else
            {
                steps++;
                var literals = LongClauses[watch.Offset];
                implied = new Literal(literals[0].Code ^ literals[1].Code ^ falsified.Code);
                watch = new Watch(implied, watch.Word);
                watches[kept - 1] = watch;
                if (values[implied.Code] > 0)
                    continue;

                var position = FindUnfalsified(literals, values, ref LongClauses.SearchStart(watch.Offset));
                if (position != 0)
                {
                    (literals[0], literals[1], literals[position]) = (implied, literals[position], falsified);
                    _movedWatches.Add((literals[1], watch));
                    kept--;
                    continue;
                }

                if (!rule.Admits(LongClauses.Tag(watch.Offset)) || !(rule.LongClausesAssign || values[implied.Code] < 0))
                    continue;
            }

            if (values[implied.Code] < 0)
            {
                Conflict = (implied, new Watch(falsified, watch.Word));
                watches[(next + 1)..].CopyTo(watches[kept..]);
                Watches.Truncate(falsified, kept + watches.Length - next - 1);
                budget.Spend(steps);
                return false;
            }

            Assign(implied, new Watch(falsified, watch.Word));
        }

        Watches.Truncate(falsified, kept);
        budget.Spend(steps);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FindUnfalsified(Span<Literal> literals, Span<sbyte> values, ref int start)
    {
        for (var position = start; position < literals.Length; position++)
        {
            if (values[literals[position].Code] >= 0)
                return start = position;
        }

        for (var position = 2; position < start; position++)
        {
            if (values[literals[position].Code] >= 0)
                return start = position;
        }

        return 0;
    }

    private struct Assignment
    {
        public int Level;
        public Watch Reason;
    }
}

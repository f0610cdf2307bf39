using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// What differs between the users of the one propagation loop. As a struct it costs nothing at run time.
/// </summary>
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
internal sealed class Propagator(Budget budget) : IReleasable
{
    private readonly FlatList<sbyte> _values = new();
    private readonly FlatList<Assignment> _assignments = new();
    private readonly FlatList<Literal> _trail = new();
    private readonly FlatList<int> _levelStarts = new();
    private readonly FlatList<(Literal Owner, Watch Watch)> _waitingWatches = new();
    private int _trailLength;
    private int _propagated;

    public PooledLists<Watch> Watches { get; } = new();

    public WatchedClauses LongClauses { get; } = new();

    public int VariableCount => _assignments.Count;

    /// <summary>For each literal: 1 if it is true, -1 if it is false, and otherwise 0.</summary>
    public Span<sbyte> Values => _values.Span;

    public int Level { get; private set; }

    public ReadOnlySpan<Literal> Trail => _trail.Slice(0, _trailLength);

    /// <summary>After a conflict: one literal of the false clause, and the clause as that literal's reason.</summary>
    public (Literal Literal, Watch Reason) Conflict { get; set; }

    public bool IsTrue(Literal literal) => _values[literal.Code] > 0;

    public bool IsFalse(Literal literal) => _values[literal.Code] < 0;

    public bool IsAssigned(Literal literal) => _values[literal.Code] != 0;

    public bool IsFixed(Literal literal) => IsAssigned(literal) && LevelOf(literal) == 0;

    public int LevelOf(Literal literal) => _assignments[literal.Variable].Level;

    public int PositionOf(Literal literal) => _assignments[literal.Variable].Position;

    public ref Watch ReasonOf(Literal literal) => ref _assignments[literal.Variable].Reason;

    /// <summary>The length that the trail had before the level above the given one began.</summary>
    public int EndOfLevel(int level) => level < Level ? _levelStarts[level] : _trailLength;

    /// <summary>A long reason includes the literal that it implies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Literal> LiteralsOf(ref readonly Watch reason) =>
        reason.IsBinary ? new ReadOnlySpan<Literal>(in reason.Literal) : LongClauses[reason.Offset];

    public int TagOf(Watch reason) => reason.IsBinary ? reason.BinaryTag : LongClauses.Tag(reason.Offset);

    public void GrowTo(int variableCount)
    {
        _values.GrowTo(2 * variableCount);
        _assignments.GrowTo(variableCount);
        _trail.GrowTo(variableCount);
        Watches.GrowTo(2 * variableCount);
    }

    /// <summary>Forgets everything but keeps the memory.</summary>
    public void Clear()
    {
        ClearVariables();
        LongClauses.Truncate(0);
    }

    public void Release()
    {
        LongClauses.Truncate(0);
        ReleaseAllButLongClauses();
    }

    /// <summary>The long clauses are then unwatched.</summary>
    public void ReleaseAllButLongClauses()
    {
        ClearVariables();
        _assignments.Release();
        Watches.Release();
        LongClauses.ReleaseSpare();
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

    public void Decide(Literal literal)
    {
        OpenLevel();
        Assign(literal, Watch.None);
    }

    public void OpenLevel()
    {
        _levelStarts.Add(_trailLength);
        Level++;
    }

    public void Assign(Literal literal, Watch reason) => Assign(literal, reason, _values.Span);

    /// <summary>Makes a literal true on the present level, with no reason, unless it is false.</summary>
    public bool TryAssume(Literal literal)
    {
        if (!IsAssigned(literal))
            Assign(literal, Watch.None);
        return IsTrue(literal);
    }

    public void Backtrack(int level)
    {
        if (level >= Level)
            return;
        var end = _levelStarts[level];
        FlatView<sbyte> values = _values.Span;
        foreach (var literal in Trail[end..])
            values[literal.Code] = values[(~literal).Code] = 0;
        _trailLength = end;
        Level = level;
        _propagated = Math.Min(_propagated, end);
        _levelStarts.Truncate(level);
    }

    /// <summary>Returns false on a conflict, after which the current level must be undone.</summary>
    public bool Propagate<TRule>(TRule rule)
        where TRule : struct, IPropagationRule
    {
        while (_propagated < _trailLength)
        {
            var consistent = Visit(~_trail[_propagated++], rule);
            while (_waitingWatches.Count > 0)
            {
                var (owner, watch) = _waitingWatches.Pop();
                Watches.Add(owner, watch);
            }

            if (!consistent)
                return false;
        }

        return true;
    }

    private void ClearVariables()
    {
        _values.Clear();
        _assignments.Clear();
        _levelStarts.Clear();
        _trailLength = 0;
        Level = 0;
        _propagated = 0;
        Watches.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Visit<TRule>(Literal falsified, TRule rule)
        where TRule : struct, IPropagationRule
    {
        var list = Watches[falsified];
        var length = list.Length;
        var consistent = true;
        for (var start = 0; consistent && start < length; start += OpenWatches.BlockLength)
            consistent = VisitBlock(falsified, list, start, ref length, rule);
        Watches.Truncate(falsified, length);
        budget.Spend(2 + (list.Length >> 2) + (3 * (list.Length - length) >> 1));
        return consistent;
    }

    // A watch that goes to another list leaves its place to the last one.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool VisitBlock<TRule>(Literal falsified, FlatView<Watch> watches, int start, ref int length, TRule rule)
        where TRule : struct, IPropagationRule
    {
        FlatView<sbyte> values = _values.Span;
        var clauses = LongClauses.View;
        var open = new OpenWatches(watches, start, Math.Min(length, start + OpenWatches.BlockLength), values, clauses);
        while (!open.IsEmpty)
        {
            var index = start + open.TakeFirst();
            if (index >= length)
                break;
            var watch = watches[index];
            var implied = watch.Literal;
            if (watch.IsBinary)
            {
                if (values[implied.Code] > 0 || !rule.Admits(watch.BinaryTag))
                    continue;
            }
            else
            {
                var clause = clauses[watch.Offset];
                FlatView<Literal> literals = clause;
                implied = new Literal(literals[0].Code ^ literals[1].Code ^ falsified.Code);
                watches[index] = watch = new Watch(implied, watch.Word);
                if (values[implied.Code] > 0)
                    continue;

                var position = clause.Length == 3
                    ? (values[literals[2].Code] >= 0 ? 2 : 0)
                    : FindUnfalsified(clause, values, ref clauses.SearchStart(watch.Offset));
                if (position != 0)
                {
                    var replacement = literals[position];
                    literals[0] = implied;
                    literals[1] = replacement;
                    literals[position] = falsified;
                    open.Replace(index, watches[index] = watches[--length], values);

                    // Making room in one list may move the list being visited.
                    if (!Watches.View.TryAdd(replacement, watch))
                        _waitingWatches.Add((replacement, watch));
                    continue;
                }

                if (!rule.Admits(clauses.Tag(watch.Offset)) || !(rule.LongClausesAssign || values[implied.Code] < 0))
                    continue;
            }

            if (values[implied.Code] < 0)
            {
                Conflict = (implied, new Watch(falsified, watch.Word));
                return false;
            }

            Assign(implied, new Watch(falsified, watch.Word), values);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Assign(Literal literal, Watch reason, FlatView<sbyte> values)
    {
        values[literal.Code] = 1;
        values[(~literal).Code] = -1;
        _assignments[literal.Variable] = new Assignment { Level = Level, Position = _trailLength, Reason = reason };
        _trail[_trailLength++] = literal;
        CacheHint.Prefetch(Watches[~literal]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FindUnfalsified(Span<Literal> clause, FlatView<sbyte> values, ref int start)
    {
        FlatView<Literal> literals = clause;
        for (var position = start; position < clause.Length; position++)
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
        public int Position;
        public Watch Reason;
    }
}

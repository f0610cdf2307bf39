using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Takes in learned clauses and decides which stay, in three tiers by glue (LBD). The first stays while it is used now
/// and then, the second while it is used between any two reductions, and of the rest only the best part. The tiers are
/// drawn where half, and nine tenths, of all uses lie below, which are Kissat's shares.
/// </summary>
internal sealed class ClauseDatabase(Propagator propagator, IDerivationLog? proof)
{
    private const int GlueCounted = 64;

    private readonly WatchedClauses _clauses = propagator.LongClauses;
    private readonly FlatList<long> _candidates = new();
    private readonly long[] _usesByGlue = new long[GlueCounted];
    private readonly RecentClauses _recent = new(propagator);
    private readonly FlatList<Literal> _openPart = new();
    private int _loggedUnits;

    /// <summary>Is told of each clause that is learned or shortened, with its glue.</summary>
    public Action<ReadOnlySpan<Literal>, int>? Learned { get; set; }

    public WatchLayout Layout { get; } = new(propagator);

    public bool IsRefuted { get; private set; }

    public int FirstTierGlue { get; private set; } = 2;

    public int SecondTierGlue { get; private set; } = 6;

    public void Clear()
    {
        _loggedUnits = 0;
        IsRefuted = false;
        _recent.Clear();
    }

    public void Refute()
    {
        if (!IsRefuted)
            proof?.Add([]);
        IsRefuted = true;
    }

    /// <summary>Adds a clause whose first literal is the only one that is not false, and assigns that.</summary>
    public void Learn(ReadOnlySpan<Literal> clause, int glue)
    {
        proof?.Add(clause);
        Learned?.Invoke(clause, glue);
        var tag = clause.Length == 2 ? ClauseTag.Derived : ClauseTag.Learned(glue);
        _recent.DoomSubsumedBy(clause);
        var reason = clause.Length == 1 ? Watch.None : propagator.Attach(clause, tag);
        if (clause.Length > 2)
            _recent.Add(reason.Offset);
        propagator.Assign(clause[0], reason);
    }

    /// <summary>At level 0: puts an implied part of a clause, with no literal assigned, in its place.</summary>
    public void Strengthen(int offset, ReadOnlySpan<Literal> part)
    {
        var tag = _clauses.Tag(offset);
        _clauses.Tag(offset) |= ClauseTag.Doomed;
        proof?.Add(part);
        var glue = Math.Min(ClauseTag.GlueOf(tag), part.Length - 1);
        Learned?.Invoke(part, glue);
        Store(part, ClauseTag.IsLearned(tag) ? ClauseTag.Learned(glue) | ClauseTag.Vivified : ClauseTag.Derived);
    }

    /// <summary>At level 0: adds an implied clause that is in the proof already.</summary>
    public void Import(ReadOnlySpan<Literal> clause, int glue)
    {
        var isNeeded = !IsSatisfied(clause);
        var part = OpenPartOf(clause);
        if (isNeeded && part.IsEmpty)
            Refute();
        if (IsRefuted)
            return;
        if (isNeeded && part.Length < clause.Length)
            proof?.Add(part);
        if (isNeeded)
            Store(part, ClauseTag.Learned(glue) | ClauseTag.Vivified);
        if (part.Length < clause.Length && clause.Length > 1)
            proof?.Delete(clause);
    }

    public void NoteUse(int offset, int glue)
    {
        ref var tag = ref _clauses.Tag(offset);
        tag = ClauseTag.Used(tag, glue);
        _usesByGlue[Math.Min(glue, GlueCounted - 1)]++;
    }

    /// <summary>Only at level 0, where no reason is looked at again.</summary>
    public void Reduce(int percentDropped)
    {
        DrawTiers();
        _candidates.Clear();
        for (var offset = 0; offset < _clauses.End; offset = _clauses.Next(offset))
        {
            ref var tag = ref _clauses.Tag(offset);
            if (!IsLiveAndLearned(offset))
                continue;
            var glue = ClauseTag.GlueOf(tag);
            var age = ClauseTag.AgeOf(tag);
            tag = ClauseTag.Older(tag);
            if (glue <= FirstTierGlue ? age >= ClauseTag.MaxAge - 1 : glue > SecondTierGlue || age > 1)
            {
                var badness = ((long)Math.Min(glue, 1 << 14) << 15) + Math.Min(_clauses[offset].Length, 1 << 14);
                _candidates.Add((-badness << 32) | (uint)offset);
            }
        }

        _candidates.Span.Sort();
        foreach (var key in _candidates.Span[..(int)((long)_candidates.Count * percentDropped / 100)])
            _clauses.Tag((int)key) |= ClauseTag.Doomed;
        Collect();
    }

    /// <summary>
    /// At level 0, fully propagated: drops the doomed and the satisfied, and lays the rest and their watches out
    /// afresh.
    /// </summary>
    public void Collect()
    {
        var hasNewUnits = LogUnits();
        var target = 0;
        for (int offset = 0, next; offset < _clauses.End; offset = next)
        {
            next = _clauses.Next(offset);
            var tag = _clauses.Tag(offset);
            if ((tag & ClauseTag.Doomed) == 0 && !(hasNewUnits && IsSatisfied(_clauses[offset])))
                target = _clauses.MoveDown(offset, target);
            else if (!ClauseTag.IsGiven(tag))
                proof?.Delete(_clauses[offset]);
        }

        _clauses.Truncate(target);
        _recent.Clear();
        Layout.Rewatch();
    }

    /// <summary>
    /// At level 0, fully propagated: takes the false literals out of the learned clauses, and collects.
    /// </summary>
    public void RemoveFixedLiterals()
    {
        var end = _clauses.End;
        for (var offset = 0; offset < end; offset = _clauses.Next(offset))
        {
            if (!IsLiveAndLearned(offset) || IsSatisfied(_clauses[offset]))
                continue;
            var part = OpenPartOf(_clauses[offset]);
            if (part.Length < _clauses[offset].Length)
                Strengthen(offset, part);
        }

        Collect();
    }

    /// <summary>Drops all clauses but the learned long ones, which are then unwatched.</summary>
    public void KeepOnlyLearned()
    {
        KeepWhere(offset => ClauseTag.IsLearned(_clauses.Tag(offset)));
        Clear();
        propagator.ReleaseAllButLongClauses();
    }

    /// <summary>Renumbers the unwatched clauses, and drops those with a variable that gets no new number.</summary>
    public void Renumber(FlatList<int> newNumbers) => KeepWhere(offset => TryRenumber(_clauses[offset], newNumbers));

    /// <summary>At level 0, fully propagated: keeps only the learned clauses of the first tier.</summary>
    public void KeepFirstTier()
    {
        for (var offset = 0; offset < _clauses.End; offset = _clauses.Next(offset))
        {
            if (ClauseTag.GlueOf(_clauses.Tag(offset)) > FirstTierGlue)
                _clauses.Tag(offset) |= ClauseTag.Doomed;
        }

        Collect();
    }

    /// <summary>At level 0: the literals that hold for good, which are in the proof afterwards.</summary>
    public ReadOnlySpan<Literal> Units()
    {
        LogUnits();
        return propagator.Trail[..propagator.EndOfLevel(0)];
    }

    public void ForEachClause(Action<ReadOnlySpan<Literal>, int> visit)
    {
        for (var code = 0; code < 2 * propagator.VariableCount; code++)
        {
            foreach (var watch in propagator.Watches[new Literal(code)])
            {
                if (watch.IsBinary && code < watch.Literal.Code)
                    visit([new Literal(code), watch.Literal], watch.BinaryTag);
            }
        }

        for (var offset = 0; offset < _clauses.End; offset = _clauses.Next(offset))
            visit(_clauses[offset], _clauses.Tag(offset));
    }

    private void Store(ReadOnlySpan<Literal> unassigned, int tag)
    {
        if (unassigned.Length == 1)
            propagator.Assign(unassigned[0], Watch.None);
        else
            propagator.Attach(unassigned, unassigned.Length == 2 ? ClauseTag.Derived : tag);
    }

    private ReadOnlySpan<Literal> OpenPartOf(ReadOnlySpan<Literal> clause)
    {
        _openPart.Clear();
        foreach (var literal in clause)
        {
            if (!propagator.IsAssigned(literal))
                _openPart.Add(literal);
        }

        return _openPart.Span;
    }

    private void KeepWhere(Func<int, bool> stays)
    {
        var target = 0;
        for (int offset = 0, next; offset < _clauses.End; offset = next)
        {
            next = _clauses.Next(offset);
            if (stays(offset))
                target = _clauses.MoveDown(offset, target);
        }

        _clauses.Truncate(target);
    }

    private bool TryRenumber(Span<Literal> clause, FlatList<int> newNumbers)
    {
        foreach (var literal in clause)
        {
            if (newNumbers[literal.Variable] >= 0)
                continue;
            proof?.Delete(clause);
            return false;
        }

        foreach (ref var literal in clause)
            literal = Literal.Of(newNumbers[literal.Variable], literal.IsNegative);
        return true;
    }

    private bool IsLiveAndLearned(int offset) =>
        ClauseTag.IsLearned(_clauses.Tag(offset)) && (_clauses.Tag(offset) & ClauseTag.Doomed) == 0;

    // A clause about to go may be the only reason for one of these.
    private bool LogUnits()
    {
        var hasNew = _loggedUnits < propagator.EndOfLevel(0);
        for (; _loggedUnits < propagator.EndOfLevel(0); _loggedUnits++)
            proof?.Add(propagator.Trail.Slice(_loggedUnits, 1));
        return hasNew;
    }

    private bool IsSatisfied(ReadOnlySpan<Literal> clause)
    {
        foreach (var literal in clause)
        {
            if (propagator.IsTrue(literal))
                return true;
        }

        return false;
    }

    private void DrawTiers()
    {
        var total = _usesByGlue.Sum();
        var below = 0L;
        for (var glue = 1; glue < GlueCounted && 10 * below < 9 * total; glue++)
        {
            if (2 * below < total)
                FirstTierGlue = glue;
            SecondTierGlue = glue;
            below += _usesByGlue[glue];
        }

        // Old uses fade, so that the tiers follow the search.
        foreach (ref var uses in _usesByGlue.AsSpan())
            uses -= uses / 8;
    }
}

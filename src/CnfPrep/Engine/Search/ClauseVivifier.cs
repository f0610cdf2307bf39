using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Shortens the solver's clauses with all that it has learned. The literals of a clause are made false one by one. Once
/// that gives a conflict or makes another of them true, the decisions behind it are a clause. Frequent literals go
/// first, and clauses that start alike follow one another, so that they share their propagation.
/// </summary>
internal sealed class ClauseVivifier(Propagator propagator, ClauseDatabase database, Budget budget)
{
    private const int MaxLength = 300;

    private readonly WatchedClauses _clauses = propagator.LongClauses;
    private readonly ConflictAnalysis _analysis = new(propagator, database);
    private readonly FlatList<int> _counts = new();
    private readonly FlatList<Candidate> _candidates = new();
    private readonly FlatList<long> _ranked = new();
    private readonly FlatList<Literal> _part = new();

    private enum Tier
    {
        First,
        Second,
        Third,
        Permanent,
    }

    /// <summary>At level 0, fully propagated.</summary>
    public void Run(long steps, CancellationToken cancellation)
    {
        _analysis.GrowTo(propagator.VariableCount);
        var end = budget.Spent;
        // The shares of the steps are Kissat's.
        ReadOnlySpan<(Tier, int)> shares = [(Tier.First, 3), (Tier.Second, 3), (Tier.Third, 1), (Tier.Permanent, 3)];
        foreach (var (tier, tenths) in shares)
        {
            end += steps * tenths / 10;
            if (budget.Spent >= end)
                continue;
            Schedule(tier);
            foreach (var candidate in _candidates)
            {
                if (budget.Spent >= end || database.IsRefuted || cancellation.IsCancellationRequested)
                    break;
                Vivify(candidate.Offset);
            }

            propagator.Backtrack(0);
        }

        _candidates.Release();
        if (!database.IsRefuted)
            database.Collect();
    }

    private Tier TierOf(int tag) => ClauseTag.GlueOf(tag) switch
    {
        0 => Tier.Permanent,
        var glue =>
            glue <= database.FirstTierGlue ? Tier.First : glue <= database.SecondTierGlue ? Tier.Second : Tier.Third,
    };

    /// <summary>The clauses that have not been tried come first. Once all have, all count as new.</summary>
    private void Schedule(Tier tier)
    {
        _candidates.Clear();
        _candidates.ReserveUnread(_clauses.End / 6);
        _counts.Clear();
        _counts.GrowTo(2 * propagator.VariableCount);
        var untried = 0;
        for (var offset = 0; offset < _clauses.End; offset = _clauses.Next(offset))
        {
            var tag = _clauses.Tag(offset);
            if (TierOf(tag) != tier || (tag & ClauseTag.Doomed) != 0 || _clauses[offset].Length > MaxLength)
                continue;
            untried += (tag & ClauseTag.Vivified) == 0 ? 1 : 0;
            _candidates.Add(new Candidate(0, 0, offset));
            foreach (var literal in _clauses[offset])
                _counts[literal.Code]++;
        }

        foreach (ref var candidate in _candidates)
        {
            ref var tag = ref _clauses.Tag(candidate.Offset);
            tag &= untried == 0 ? ~ClauseTag.Vivified : -1;
            candidate = CandidateAt(candidate.Offset, isTried: (tag & ClauseTag.Vivified) != 0);
        }

        _candidates.Span.Sort();
        budget.Spend(4L * _candidates.Count);
    }

    private Candidate CandidateAt(int offset, bool isTried)
    {
        var first = long.MaxValue;
        var second = long.MaxValue;
        var third = long.MaxValue;
        foreach (var literal in _clauses[offset])
        {
            var rank = RankOf(literal);
            third = Least(third, Most(second, rank));
            second = Least(second, Most(first, rank));
            first = Least(first, rank);
        }

        // A rank has 42 bits.
        var high = ((isTried ? 1UL : 0) << 63) | ((ulong)first << 21) | ((ulong)second >> 21);
        return new Candidate(high, Low: ((ulong)second << 43) | (ulong)third, offset);

        // Without branches, which no processor would predict.
        static long Least(long a, long b) => a + ((b - a) & ((b - a) >> 63));
        static long Most(long a, long b) => b - ((b - a) & ((b - a) >> 63));
    }

    private long RankOf(Literal literal) =>
        ((long)(4095 - Math.Min(_counts[literal.Code], 4095)) << 30) | (uint)literal.Code;

    private void Vivify(int offset)
    {
        _clauses.Tag(offset) |= ClauseTag.Vivified;
        if (!RankOpenLiterals(offset))
        {
            _clauses.Tag(offset) |= ClauseTag.Doomed;
            return;
        }

        _part.Clear();
        var implied = Falsify(out var isConsistent);
        if (!isConsistent)
            _analysis.FindDecisions(propagator.Conflict.Literal, propagator.Conflict.Reason, _part);
        else
            _analysis.FindDecisions(implied, Watch.None, _part);
        foreach (ref var decision in _part)
            decision = ~decision;

        // A learned clause that the others imply only slows propagation.
        var reason = isConsistent ? propagator.ReasonOf(implied) : Watch.None;
        var isImplied = isConsistent && (reason.IsBinary || reason.Offset != offset);
        if (isConsistent)
            _part.Add(implied);
        else
            propagator.Backtrack(propagator.Level - 1);
        if (_part.Count < _clauses[offset].Length)
            Replace(offset);
        else if (isImplied && ClauseTag.IsLearned(_clauses.Tag(offset)))
            _clauses.Tag(offset) |= ClauseTag.Doomed;
    }

    /// <summary>Returns false if the clause is satisfied for good.</summary>
    private bool RankOpenLiterals(int offset)
    {
        _ranked.Clear();
        foreach (var literal in _clauses[offset])
        {
            if (!propagator.IsAssigned(literal) || propagator.LevelOf(literal) > 0)
                _ranked.Add(RankOf(literal));
            else if (propagator.IsTrue(literal))
                return false;
        }

        _ranked.Span.Sort();
        budget.Spend(_ranked.Count);
        return true;
    }

    /// <summary>
    /// Ends with a conflict, or with a literal of the clause true: at the latest the clause itself gives one.
    /// </summary>
    private Literal Falsify(out bool isConsistent)
    {
        isConsistent = true;
        var level = 0;
        foreach (var rank in _ranked)
        {
            var literal = new Literal((int)(rank & ((1 << 30) - 1)));
            if (propagator.IsAssigned(literal) && propagator.LevelOf(literal) <= level)
            {
                if (propagator.IsTrue(literal))
                    return literal;
                continue;
            }

            if (level < propagator.Level && propagator.Trail[propagator.EndOfLevel(level)] == ~literal)
            {
                level++;
                continue;
            }

            propagator.Backtrack(level++);
            propagator.Decide(~literal);
            isConsistent = propagator.Propagate(default(EveryClause));
            if (!isConsistent)
                break;
        }

        return Literal.None;
    }

    private void Replace(int offset)
    {
        propagator.Backtrack(0);
        database.Strengthen(offset, _part.Span);
        if (!propagator.Propagate(default(EveryClause)))
            database.Refute();
    }

    /// <summary>A clause, ordered by whether it was tried and then by its three most frequent literals.</summary>
    private readonly record struct Candidate(ulong High, ulong Low, int Offset) : IComparable<Candidate>
    {
        public int CompareTo(Candidate other) =>
            High != other.High ? High.CompareTo(other.High)
            : Low != other.Low ? Low.CompareTo(other.Low)
            : Offset - other.Offset;
    }
}

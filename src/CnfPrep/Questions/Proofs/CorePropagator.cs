using System.Runtime.CompilerServices;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>
/// Unit propagation that prefers clauses already in the core, and the marking that puts them there. Preferring them
/// keeps the core small, and only lemmas in the core are checked. A watch whose clause has left its list's state is
/// dropped when met.
/// </summary>
internal sealed class CorePropagator(ProofClauses clauses, ProofTrail trail)
{
    private const int None = ProofClauses.None;
    private const ClauseState InCore = ClauseState.Present | ClauseState.Core;

    private readonly ProofLists<ProofWatch> _coreWatches = new();
    private readonly ProofLists<ProofWatch> _otherWatches = new();
    private readonly FlatList<int> _unjustified = new();
    private int _coreHead;
    private int _otherHead;

    /// <summary>The core, in the order of marking.</summary>
    public FlatList<int> Core { get; } = new();

    public void GrowTo(int variables)
    {
        trail.GrowTo(variables);
        _coreWatches.GrowTo(2 * variables);
        _otherWatches.GrowTo(2 * variables);
    }

    /// <summary>Takes in a new clause and propagates. Returns a false clause, or none.</summary>
    public int Add(int clause)
    {
        Attach(clause);
        var literals = clauses[clause];
        if (literals.IsEmpty || trail.Values[literals[0]] < 0)
            return clause;
        if (trail.Values[literals[0]] > 0 || (literals.Length > 1 && trail.Values[literals[1]] >= 0))
            return None;
        trail.Assign(literals[0], clause);
        return Propagate();
    }

    /// <summary>
    /// Watches the two literals that are the last to be false, so that the watches stay right as the trail shrinks.
    /// </summary>
    public void Attach(int clause)
    {
        var literals = clauses[clause];
        for (var slot = 0; slot < 2 && slot < literals.Length; slot++)
        {
            for (var i = slot + 1; i < literals.Length && trail.Values[literals[slot]] < 0; i++)
            {
                if (trail.Values[literals[i]] >= 0
                    || trail.Of(literals[i]).Position > trail.Of(literals[slot]).Position)
                {
                    (literals[slot], literals[i]) = (literals[i], literals[slot]);
                }
            }
        }

        AddWatches(clause);
    }

    /// <summary>Clears out the watches of deleted clauses, which could otherwise come back twice.</summary>
    public void AttachAfresh()
    {
        _coreWatches.Clear();
        _otherWatches.Clear();
        for (var clause = 0; clause < clauses.End; clause = clauses.After(clause))
        {
            if ((clauses.StateOf(clause) & ClauseState.Present) != 0)
                Attach(clause);
        }
    }

    /// <summary>Where on the trail the clause forced a literal, or -1.</summary>
    public int PositionForcedBy(int clause)
    {
        var literals = clauses[clause];
        foreach (var literal in literals[..Math.Min(2, literals.Length)])
        {
            if (trail.Values[literal] > 0 && trail.Of(literal).Reason == clause)
                return trail.Of(literal).Position;
        }

        return -1;
    }

    /// <summary>Goes back to a length of the trail at which propagation was complete.</summary>
    public void Backtrack(int count)
    {
        trail.Truncate(count);
        _coreHead = _otherHead = count;
    }

    /// <summary>
    /// Makes the literals false and propagates. If that gives a conflict, what led to it joins the core.
    /// </summary>
    public Contradiction? Refute(ReadOnlySpan<int> literals)
    {
        foreach (var literal in literals)
        {
            if (trail.Values[literal] > 0)
            {
                Justify(literal);
                MarkReasons();
                return new Contradiction(None, literal);
            }

            if (trail.Values[literal] == 0)
                trail.Assign(literal ^ 1, None);
        }

        var conflict = Propagate();
        if (conflict == None)
            return null;
        MarkConflict(conflict);
        return new Contradiction(conflict, None);
    }

    public void MarkConflict(int clause)
    {
        Mark(clause);
        MarkReasons();
    }

    private void MarkReasons()
    {
        for (var i = 0; i < _unjustified.Count; i++)
            Mark(_unjustified[i]);
        _unjustified.Clear();
    }

    private void Mark(int clause)
    {
        if (clauses.StateOf(clause) != InCore)
        {
            clauses.SetState(clause, InCore);
            Core.Add(clause);
            AddWatches(clause);
        }

        foreach (var literal in clauses[clause])
            Justify(literal);
    }

    private void Justify(int literal)
    {
        ref var assignment = ref trail.Of(literal);
        if (assignment.IsJustified || assignment.Reason == None)
            return;
        assignment.IsJustified = true;
        clauses.Prefetch(assignment.Reason);
        _unjustified.Add(assignment.Reason);
    }

    private void AddWatches(int clause)
    {
        if (clauses[clause] is not [var first, var second, ..])
            return;
        var lists = clauses.StateOf(clause) == InCore ? _coreWatches : _otherWatches;
        lists.Add(first, new ProofWatch(second, clause));
        lists.Add(second, new ProofWatch(first, clause));
    }

    /// <summary>Exhausts the core, takes one literal from the other clauses, and starts over.</summary>
    private int Propagate()
    {
        var resumeAt = 0;
        while (true)
        {
            while (_coreHead < trail.Count)
            {
                var start = 0;
                PrefetchCore();
                var coreConflict = Visit(trail[_coreHead++] ^ 1, InCore, ref start);
                if (coreConflict != None)
                    return coreConflict;
            }

            if (_otherHead == trail.Count)
                return None;
            var conflict = Visit(trail[_otherHead] ^ 1, ClauseState.Present, ref resumeAt);
            if (conflict != None)
                return conflict;
            if (resumeAt == 0)
                _otherHead++;
        }
    }

    /// <summary>
    /// A visit is three dependent cache misses: place, list, clause. Each is started some literals ahead.
    /// </summary>
    private void PrefetchCore()
    {
        var last = trail.Count - 1;
        _coreWatches.Prefetch(trail[Math.Min(_coreHead + 6, last)] ^ 1, trail[Math.Min(_coreHead + 3, last)] ^ 1);
        var watches = _coreWatches[trail[Math.Min(_coreHead + 1, last)] ^ 1];
        foreach (var watch in watches[..Math.Min(watches.Length, 4)])
            clauses.Prefetch(watch.Clause);
    }

    /// <summary>
    /// Visits the clauses in one state that watch a false literal. Outside the core it stops at the first literal that
    /// it forces and leaves the place to go on from; at the list's end that place is 0.
    /// </summary>
    private int Visit(int falsified, ClauseState state, ref int resumeAt)
    {
        var lists = state == InCore ? _coreWatches : _otherWatches;
        var values = trail.Values;
        var watches = lists[falsified];
        for (var i = resumeAt; i < watches.Length; i++)
        {
            if (values[watches[i].Blocker] > 0)
                continue;

            var clause = watches[i].Clause;
            if (clauses.StateOf(clause) == state)
            {
                var literals = clauses[clause];
                var other = literals[0] ^ literals[1] ^ falsified;
                watches[i] = new ProofWatch(other, clause);
                if (values[other] > 0)
                    continue;

                var found = literals.Length == 2 ? 0 : FindUnfalsified(
                    literals, values, ref clauses.SearchPosition(clause));
                if (found == 0)
                {
                    if (values[other] < 0)
                        return clause;
                    trail.Assign(other, clause);
                    if (state == InCore)
                        continue;
                    resumeAt = i + 1;
                    return None;
                }

                (literals[0], literals[1], literals[found]) = (other, literals[found], falsified);
                lists.Add(literals[1], new ProofWatch(other, clause));
            }

            lists.RemoveAt(falsified, i--);
            watches = lists[falsified];
        }

        resumeAt = 0;
        return None;
    }

    /// <summary>The index of an unwatched literal that is not false, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FindUnfalsified(ReadOnlySpan<int> literals, ReadOnlySpan<sbyte> values, ref int position)
    {
        for (var i = position; i < literals.Length; i++)
        {
            if (values[literals[i]] >= 0)
                return position = i;
        }

        for (var i = 2; i < position; i++)
        {
            if (values[literals[i]] >= 0)
                return position = i;
        }

        return 0;
    }

    /// <summary>While the blocker, another literal of the clause, is true, the clause need not be looked at.</summary>
    private readonly record struct ProofWatch(int Blocker, int Clause);
}

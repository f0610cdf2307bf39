using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Resolves a conflict back to its first unique implication point.</summary>
internal sealed class ConflictAnalysis(Propagator propagator, ClauseDatabase clauses)
{
    private const int MaxReasonGrowth = 10;

    private readonly ImplicationMarks _marks = new(propagator);
    private readonly FlatList<Literal> _clause = new();
    private readonly FlatList<int> _involved = new();
    private readonly FlatList<int> _levelStamps = new();
    private int _stamp;

    /// <summary>The asserting literal, then one of the highest other level, then the rest.</summary>
    public ReadOnlySpan<Literal> Clause => _clause.Span;

    public Span<int> InvolvedVariables => _involved.Span;

    /// <summary>The number of decision levels in the clause, beside that of the conflict.</summary>
    public int Glue { get; private set; }

    public int JumpLevel => _clause.Count == 1 ? 0 : propagator.LevelOf(_clause[1]);

    private ClauseShrinking Shrinking => field ??= new(propagator, _marks);

    public void GrowTo(int variableCount) => _marks.GrowTo(variableCount);

    /// <param name="bumpsReasons">Whether the causes of the clause's literals count as involved too.</param>
    public void Analyse(bool bumpsReasons)
    {
        _involved.Clear();
        _clause.Clear();
        _clause.Add(default);
        _levelStamps.GrowTo(propagator.Level + 1);
        var trail = propagator.Trail;
        var (conflicting, reason) = propagator.Conflict;
        var open = Involve(conflicting);
        for (var position = trail.Length; ; reason = propagator.ReasonOf(trail[position]))
        {
            if (!reason.IsBinary)
                NoteUse(reason.Offset);
            foreach (var literal in propagator.LiteralsOf(in reason))
                open += Involve(literal);
            do
                position--;
            while (_marks[trail[position]] == Mark.None);

            if (--open == 0)
            {
                _clause[0] = ~trail[position];
                break;
            }
        }

        Glue = Shrinking.Shrink(_clause, _involved);
        _marks.ClearSearch();
        if (bumpsReasons)
            InvolveReasons();
        _marks.Clear(_involved.Span);
    }

    /// <summary>
    /// Collects the decisions that make a literal false, and the other literals of a clause if one is given.
    /// </summary>
    public void FindDecisions(Literal falsified, Watch clause, FlatList<Literal> decisions)
    {
        _involved.Clear();
        Follow(falsified);
        FollowAll(in clause);
        for (var next = 0; next < _involved.Count; next++)
        {
            var assigned = Literal.Positive(_involved[next]);
            ref var reason = ref propagator.ReasonOf(assigned);
            if (reason.IsNone)
                decisions.Add(assigned.NegatedIf(propagator.IsFalse(assigned)));
            FollowAll(in reason);
        }

        _marks.Clear(_involved.Span);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Follow(Literal literal)
    {
        ref var mark = ref _marks[literal];
        if (mark != Mark.None || propagator.LevelOf(literal) == 0)
            return false;
        mark = Mark.Involved;
        _involved.Add(literal.Variable);
        return true;
    }

    // Returns 1 for a new literal of the current level.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Involve(Literal literal)
    {
        if (!Follow(literal))
            return 0;
        if (propagator.LevelOf(literal) == propagator.Level)
            return 1;
        _clause.Add(literal);
        return 0;
    }

    private void NoteUse(int offset)
    {
        var glue = ClauseTag.GlueOf(propagator.LongClauses.Tag(offset));
        if (glue == 0)
            return;

        // A clause that now spans fewer levels moves up a tier.
        var levels = 0;
        _stamp++;
        if (glue > clauses.FirstTierGlue)
        {
            foreach (var literal in propagator.LongClauses[offset])
            {
                ref var stamp = ref _levelStamps[propagator.LevelOf(literal)];
                levels += stamp != _stamp ? 1 : 0;
                stamp = _stamp;
                if (levels > glue)
                    break;
            }
        }

        clauses.NoteUse(offset, levels > 1 ? Math.Min(glue, levels - 1) : glue);
    }

    private void InvolveReasons()
    {
        var before = _involved.Count;
        foreach (var literal in _clause.Span[1..])
        {
            ref var reason = ref propagator.ReasonOf(literal);
            FollowAll(in reason);
            if (_involved.Count <= MaxReasonGrowth * before)
                continue;
            _marks.Clear(_involved.Span[before..]);
            _involved.Truncate(before);
            return;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FollowAll(ref readonly Watch reason)
    {
        if (reason.IsNone)
            return;
        foreach (var literal in propagator.LiteralsOf(in reason))
            Follow(literal);
    }
}

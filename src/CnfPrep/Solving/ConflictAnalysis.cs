using CnfPrep.Clauses;
using CnfPrep.Formulas;

namespace CnfPrep.Solving;

/// <summary>Resolves a conflict back to its first unique implication point, and drops the literals that the others imply.</summary>
internal sealed class ConflictAnalysis(Propagator propagator, LearnedClauses learned)
{
    private const int MaxDepth = 200;

    private readonly FlatList<Mark> _marks = new();
    private readonly FlatList<int> _involved = new();
    private readonly FlatList<int> _examined = new();
    private readonly FlatList<Literal> _clause = new();
    private readonly FlatList<int> _levelStamps = new();
    private int _stamp;

    private enum Mark : byte
    {
        None,
        Involved,
        Implied,
        Needed,
    }

    /// <summary>The asserting literal, then one of the highest other level, then the rest.</summary>
    public ReadOnlySpan<Literal> Clause => _clause.Span;

    public Span<int> InvolvedVariables => _involved.Span;

    /// <summary>The number of decision levels in the clause.</summary>
    public int Glue { get; private set; }

    public int JumpLevel => _clause.Count == 1 ? 0 : propagator.LevelOf(_clause[1]);

    public void GrowTo(int variableCount) => _marks.GrowTo(variableCount);

    public void Analyse()
    {
        _involved.Clear();
        _clause.Clear();
        _clause.Add(default);
        var trail = propagator.Trail;
        var (conflicting, reason) = propagator.Conflict;
        var open = Involve(conflicting);
        for (var position = trail.Length; ; reason = propagator.ReasonOf(trail[position]))
        {
            if (!reason.IsBinary)
                learned.NoteUse(reason.Offset);
            foreach (var literal in LiteralsOf(in reason))
                open += Involve(literal);
            do
                position--;
            while (_marks[trail[position].Variable] == Mark.None);

            if (--open == 0)
            {
                _clause[0] = ~trail[position];
                break;
            }
        }

        Glue = CountLevels(Clause);
        Minimise();
        ClearMarks();
    }

    /// <summary>Collects the assumptions that make one of them false, itself included.</summary>
    public void FindFailed(Literal assumption, FlatList<Literal> failed)
    {
        _involved.Clear();
        failed.Add(assumption);
        Involve(~assumption);
        var trail = propagator.Trail;
        for (var position = trail.Length - 1; position >= propagator.EndOfLevel(0); position--)
        {
            if (_marks[trail[position].Variable] == Mark.None)
                continue;
            ref var reason = ref propagator.ReasonOf(trail[position]);
            if (reason.IsNone)
            {
                failed.Add(trail[position]);
                continue;
            }

            foreach (var literal in LiteralsOf(in reason))
                Involve(literal);
        }

        ClearMarks();
    }

    // A long reason includes the literal that it implies, which is marked already wherever this is used.
    private ReadOnlySpan<Literal> LiteralsOf(ref readonly Watch reason) =>
        reason.IsBinary ? new ReadOnlySpan<Literal>(in reason.Literal) : propagator.LongClauses[reason.Offset];

    // Returns 1 for a new literal of the current level.
    private int Involve(Literal literal)
    {
        var level = propagator.LevelOf(literal);
        if (_marks[literal.Variable] != Mark.None || level == 0)
            return 0;
        _marks[literal.Variable] = Mark.Involved;
        _involved.Add(literal.Variable);
        if (level == propagator.Level)
            return 1;
        _clause.Add(literal);
        return 0;
    }

    private int CountLevels(ReadOnlySpan<Literal> literals)
    {
        _levelStamps.GrowTo(propagator.Level + 1);
        _stamp++;
        var count = 0;
        foreach (var literal in literals)
        {
            ref var stamp = ref _levelStamps[propagator.LevelOf(literal)];
            count += stamp != _stamp ? 1 : 0;
            stamp = _stamp;
        }

        return count;
    }

    private void Minimise()
    {
        var kept = 1;
        foreach (var literal in _clause.Span[1..])
        {
            if (FollowsFromClause(literal, 0))
                continue;
            _clause[kept++] = literal;
            if (propagator.LevelOf(literal) > propagator.LevelOf(_clause[1]))
                (_clause[1], _clause[kept - 1]) = (literal, _clause[1]);
        }

        _clause.Truncate(kept);
    }

    private bool FollowsFromClause(Literal literal, int depth)
    {
        ref var reason = ref propagator.ReasonOf(literal);
        if (reason.IsNone || depth == MaxDepth)
            return false;

        foreach (var cause in LiteralsOf(in reason))
        {
            var level = propagator.LevelOf(cause);
            if (cause.Variable == literal.Variable || level == 0)
                continue;
            if (_marks[cause.Variable] == Mark.None)
            {
                // A level that the clause does not have ends in a decision outside it.
                var follows = _levelStamps[level] == _stamp && FollowsFromClause(cause, depth + 1);
                _marks[cause.Variable] = follows ? Mark.Implied : Mark.Needed;
                _examined.Add(cause.Variable);
            }

            if (_marks[cause.Variable] == Mark.Needed)
                return false;
        }

        return true;
    }

    private void ClearMarks()
    {
        foreach (var variable in _involved)
            _marks[variable] = Mark.None;
        foreach (var variable in _examined)
            _marks[variable] = Mark.None;
        _examined.Clear();
    }
}

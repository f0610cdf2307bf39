using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// Chooses decisions. The focused mode chases the latest conflicts with saved phases, which suits refutations. The stable
/// mode follows slowly changing scores towards target phases, and lets an assignment grow into a model.
/// </summary>
internal sealed class Branching(Propagator propagator)
{
    private const int RateScale = 1 << 10;
    private const int FewDecisions = 10;

    private readonly DecisionQueue _queue = new();
    private readonly ActivityHeap _heap = new();
    private int _decisions;
    private int _decisionRate;

    public Phases Phases { get; } = new();

    public bool IsStable { get; private set; }

    /// <summary>If not null, the value that the focused mode gives each decision, whatever the variable had before.</summary>
    public bool? FixedPhase { get; set; }

    /// <summary>Whether conflicts come so thick that the causes of their literals are worth a bump too.</summary>
    public bool WantsReasons => _decisionRate < FewDecisions * RateScale;

    public void GrowTo(int variableCount)
    {
        _queue.GrowTo(variableCount);
        Phases.GrowTo(variableCount);
        if (IsStable)
            _heap.GrowTo(variableCount);
    }

    public void Clear()
    {
        _queue.Clear();
        _heap.Clear();
        Phases.Clear();
        IsStable = false;
    }

    /// <summary>Returns to the order and the phases before any conflict.</summary>
    public void Reset()
    {
        SetStable(false);
        _queue.Reorder(_queue.Activated);
        _heap.Clear();
        Phases.ResetTo(false);
    }

    public void Activate(int variable)
    {
        if (_queue.Activate(variable) && IsStable)
            _heap.Insert(variable);
    }

    public void SetStable(bool isStable)
    {
        Backtrack(0);
        IsStable = isStable;
        _queue.Rewind();
        if (!isStable)
            return;
        _heap.GrowTo(propagator.VariableCount);
        foreach (var variable in _queue.Activated)
            _heap.Insert(variable);
    }

    /// <summary>None if every variable has a value.</summary>
    public Literal Next()
    {
        _decisions++;
        var variable = NextVariable();
        if (variable < 0)
            return Literal.None;
        return IsStable ? Phases.Target(variable) : FixedPhase is { } value ? Literal.Of(variable, !value) : Phases.Saved(variable);
    }

    /// <summary>Higher for a literal that the focused mode would sooner decide.</summary>
    public long RankOf(Literal literal) => (2L * _queue.StampOf(literal.Variable)) + (Phases.Saved(literal.Variable) == literal ? 1 : 0);

    /// <summary>Before the conflict's level is undone.</summary>
    public void NoteConflict(ReadOnlySpan<int> involved)
    {
        _decisionRate += ((Math.Min(_decisions, RateScale) * RateScale) - _decisionRate) / 256;
        _decisions = 0;
        if (IsStable)
        {
            _heap.Bump(involved);
            Phases.NoteConsistent(propagator.Trail[..propagator.EndOfLevel(propagator.Level - 1)]);
        }
        else
        {
            _queue.Bump(involved);
        }
    }

    public void Backtrack(int level)
    {
        if (level >= propagator.Level)
            return;
        var undone = propagator.Trail[propagator.EndOfLevel(level)..];
        Phases.Save(undone);
        if (IsStable)
        {
            foreach (var literal in undone)
                _heap.Insert(literal.Variable);
        }
        else
        {
            _queue.NoteUnassigned(undone);
        }

        propagator.Backtrack(level);
    }

    /// <summary>Goes back towards a level, but keeps the decisions that would only be made again.</summary>
    public void Restart(int level)
    {
        if (NextVariable() is >= 0 and var next)
        {
            while (level < propagator.Level && Precedes(propagator.Trail[propagator.EndOfLevel(level)].Variable, next))
                level++;
        }

        Backtrack(level);
    }

    /// <summary>At level 0: has the present mode decide the heaviest variables first.</summary>
    public void Reorder(double[] weights)
    {
        if (IsStable)
            _heap.Raise(weights);
        else
            _queue.Reorder([.. _queue.Activated.ToArray().OrderBy(variable => (weights[variable], _queue.StampOf(variable)))]);
    }

    public Standing StandingOf(int variable) => new(_queue.StampOf(variable), _heap.ScoreOf(variable), Phases.Of(variable));

    /// <summary>Gives variables 0, 1, … of a solver that has just been filled the standing that they had in another.</summary>
    public void Adopt(Standing[] standings)
    {
        foreach (var (variable, standing) in standings.Index())
        {
            _heap.SetScore(variable, standing.Score);
            Phases.Set(variable, standing.Phases);
        }

        _queue.Reorder([.. _queue.Activated.ToArray().OrderBy(variable => standings[variable].Stamp)]);
    }

    private int NextVariable() => IsStable ? _heap.Next(propagator) : _queue.Next(propagator);

    private bool Precedes(int first, int second) =>
        IsStable ? _heap.ScoreOf(first) > _heap.ScoreOf(second) : _queue.StampOf(first) > _queue.StampOf(second);
}

/// <summary>What a search has learned about deciding one variable.</summary>
internal readonly record struct Standing(uint Stamp, double Score, (bool Saved, bool Target, bool Best) Phases);

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Chooses decisions. The focused mode chases the latest conflicts with saved phases, which suits refutations. The
/// stable mode follows slowly changing scores towards target phases, and lets an assignment grow into a model.
/// </summary>
internal sealed class Branching(Propagator propagator)
{
    private const int RateScale = 1 << 10;

    // For each conflict. The limit is Kissat's.
    private const int FewDecisions = 10;

    private readonly DecisionQueue _queue = new();
    private readonly ActivityHeap _heap = new();
    private long _decisionsAtConflict;
    private int _decisionRate;

    public Phases Phases { get; } = new();

    public long Decisions { get; private set; }

    public int ActiveVariables => _queue.Activated.Length;

    public bool IsStable { get; private set; }

    /// <summary>
    /// If not null, the value that the focused mode gives each decision, whatever the variable had before.
    /// </summary>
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
        Decisions++;
        var variable = NextVariable();
        if (variable < 0)
            return Literal.None;
        return IsStable ? Phases.Target(variable)
            : FixedPhase is { } value ? Literal.Of(variable, !value)
            : Phases.Saved(variable);
    }

    /// <summary>Higher for a literal that the focused mode would sooner decide.</summary>
    public long RankOf(Literal literal) =>
        (2L * _queue.StampOf(literal.Variable)) + (Phases.Saved(literal.Variable) == literal ? 1 : 0);

    /// <summary>Before the conflict's level is undone.</summary>
    public void NoteConflict(ReadOnlySpan<int> involved)
    {
        var decisions = (int)Math.Min(Decisions - _decisionsAtConflict, RateScale);
        _decisionRate += ((decisions * RateScale) - _decisionRate) / 256;
        _decisionsAtConflict = Decisions;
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
        var next = NextVariable();
        if (next >= 0)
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
            _queue.SortBy(weights);
    }

    /// <summary>
    /// Gives random phases to the variables that were activated after so many, and a random order if that is all.
    /// </summary>
    public void Shuffle(int known, ref SeededRandom random)
    {
        Backtrack(0);
        foreach (var variable in _queue.Activated[known..])
            Phases.Prefer(Literal.Of(variable, random.Below(2) == 0));
        if (known == 0)
            _queue.Shuffle(ref random);
    }

    /// <summary>
    /// At level 0: moves each variable to a number that is no higher, or drops it if that is negative.
    /// </summary>
    public void Renumber(ReadOnlySpan<int> newNumbers)
    {
        _queue.Renumber(newNumbers);
        _heap.Renumber(newNumbers);
        Phases.Renumber(newNumbers);
        IsStable = false;
    }

    private int NextVariable() => IsStable ? _heap.Next(propagator) : _queue.Next(propagator);

    private bool Precedes(int first, int second) =>
        IsStable ? _heap.ScoreOf(first) > _heap.ScoreOf(second) : _queue.StampOf(first) > _queue.StampOf(second);
}

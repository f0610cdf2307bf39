namespace CnfPrep.Engine;

/// <summary>
/// What interrupts the search, and when: restarts, changes of mode, order and phases, reduction and vivification. The
/// intervals and how they grow, the cycle of phases and the share of clauses that a reduction drops follow Kissat's.
/// </summary>
internal sealed class SearchSchedule
{
    // Without an end to the growth, a session that runs for months would keep ever more clauses.
    private const int MaxReductions = 2500;

    private const int ReorderUnits = 10;

    // Of the steps since each last ran.
    private const int VivifyPercent = 20;
    private const int WalkPercent = 10;

    private readonly Propagator _propagator;
    private readonly ClauseDatabase _clauses;
    private readonly Branching _branching;
    private readonly Budget _budget;
    private readonly SearchTuning _tuning;
    private ClauseVivifier? _vivifier;
    private LocalSearch? _walker;
    private RestartPolicy _restarts;
    private bool _isRestartDue;
    private Periodic _reduction;
    private Periodic _vivification;
    private Periodic _rephasing;
    private Periodic _reordering;
    private Periodic _mode;
    private long _stableUntilStep;

    public SearchSchedule(
        Propagator propagator, ClauseDatabase clauses, Branching branching, Budget budget, SearchTuning tuning)
    {
        _tuning = tuning;
        _propagator = propagator;
        _clauses = clauses;
        _branching = branching;
        _budget = budget;
        Reset();
    }

    /// <summary>The conflicts before the first of each. Tests lower it, so that small formulas get that far.</summary>
    public static int Unit { get; set; } = 1000;

    public long Conflicts { get; private set; }

    public long Restarts { get; private set; }

    public bool IsDue { get; private set; }

    private ClauseVivifier Vivifier => _vivifier ??= new(_propagator, _clauses, _budget);

    private LocalSearch Walker => _walker ??= new(_propagator, _clauses, _budget);

    private bool IsModeOver => _stableUntilStep > 0 ? _budget.Spent >= _stableUntilStep : Conflicts >= _mode.DueAt;

    private bool IsRephasingDue => _branching.IsStable && Conflicts >= _rephasing.DueAt;

    // Saved phases never leave their region, and many models are mostly of one value. Two focused modes in eight try
    // those.
    private bool? PhaseOfMode => (_mode.Count % 8) switch { 1 => true, 3 => false, _ => null };

    public void Reset()
    {
        Conflicts = 0;
        _reduction = _vivification = new Periodic(0, Unit, _budget.Spent);
        ResetModes();
    }

    public void ResetModes()
    {
        _restarts = new();
        _mode = _rephasing = new Periodic(0, Conflicts + Unit, _budget.Spent);
        _reordering = new Periodic(0, Conflicts + (ReorderUnits * Unit), _budget.Spent);
        _stableUntilStep = 0;
        IsDue = _isRestartDue = false;
    }

    public void ReleaseMemory()
    {
        _vivifier = null;
        _walker = null;
    }

    public void NoteConflict(int glue)
    {
        Conflicts++;
        _isRestartDue |= _restarts.NoteConflict(glue, _branching.IsStable);
        IsDue = _isRestartDue
            || Conflicts >= _reduction.DueAt
            || IsModeOver
            || IsRephasingDue
            || Conflicts >= _reordering.DueAt
            || _branching.IsStable != _stableUntilStep > 0;
    }

    /// <param name="assumptionLevels">The levels that a restart keeps.</param>
    /// <param name="isLongSearch">False for a quick question, which gets only what bounds memory.</param>
    /// <param name="cancellation">Cuts the longer tasks short.</param>
    public void Run(int assumptionLevels, bool isLongSearch, CancellationToken cancellation)
    {
        IsDue = false;
        if (Conflicts >= _reduction.DueAt)
            Reduce(isLongSearch, cancellation);
        else if (isLongSearch && IsModeOver)
            SwitchMode();
        else if (_branching.IsStable != _stableUntilStep > 0)
            _branching.SetStable(_stableUntilStep > 0);
        else if (isLongSearch && IsRephasingDue)
            Rephase(cancellation);
        else if (isLongSearch && Conflicts >= _reordering.DueAt)
            Reorder();
        else if (_isRestartDue)
            Restart(assumptionLevels);
        _branching.FixedPhase = isLongSearch ? PhaseOfMode : null;
    }

    private void Restart(int assumptionLevels)
    {
        _isRestartDue = false;
        Restarts++;
        _restarts.NoteRestart(_branching.IsStable);
        _branching.Restart(assumptionLevels);
    }

    private void Reduce(bool mayVivify, CancellationToken cancellation)
    {
        _branching.Backtrack(0);
        var count = Math.Min(_reduction.Count + 1, MaxReductions);
        _clauses.Reduce(percentDropped: 90 - (int)(40_000L * count / Interval.Growing(1000, count, 1)));
        _budget.Spend(_propagator.LongClauses.End / 8);
        var interval = (long)(Unit * Math.Sqrt(count)) * _tuning.ReducePercent / 100;
        _reduction = new Periodic(count, Conflicts + interval, _budget.Spent);
        if (!mayVivify || Conflicts < _vivification.DueAt)
            return;
        Vivifier.Run((_budget.Spent - _vivification.Step) * VivifyPercent / 100, cancellation);
        _vivification = _vivification.Next(Conflicts, Unit / 10, power: 2, _budget.Spent);
    }

    // The stable mode gets its steps by those that the focused one before it took.
    private void SwitchMode()
    {
        var toStable = _stableUntilStep == 0;
        var stableSteps = (_budget.Spent - _mode.Step) * _tuning.StablePercent / 100;
        _stableUntilStep = toStable ? _budget.Spent + stableSteps + 1 : 0;
        if (!toStable)
            _mode = _mode.Next(Conflicts, Unit, power: 4, _budget.Spent);
        _branching.SetStable(toStable);
        _restarts.NoteNewMode();
        _isRestartDue = false;
    }

    private void Reorder()
    {
        _branching.Backtrack(0);
        _branching.Reorder(VariableWeights.Of(_propagator, _clauses));
        _budget.Spend(_propagator.LongClauses.End / 8);
        _reordering = _reordering.Next(Conflicts, ReorderUnits * Unit, power: 0, _budget.Spent);
    }

    private void Rephase(CancellationToken cancellation)
    {
        _branching.Backtrack(0);
        var phases = _branching.Phases;
        switch (_rephasing.Count % 6)
        {
            case 0 or 3:
                phases.ResetToBest();
                break;
            case 1 or 4:
                Walker.Improve(phases.SavedValues, (_budget.Spent - _rephasing.Step) * WalkPercent / 100, cancellation);
                phases.AimAtSaved();
                break;
            case var other:
                phases.ResetTo(other == 2);
                break;
        }

        _rephasing = _rephasing.Next(Conflicts, Unit, power: 3, _budget.Spent);
    }

    /// <param name="Count">How often it has happened.</param>
    /// <param name="DueAt">The conflicts at which it happens next.</param>
    /// <param name="Step">The steps spent when it last did.</param>
    private readonly record struct Periodic(int Count, long DueAt, long Step)
    {
        public Periodic Next(long conflicts, int unit, int power, long step) =>
            new(Count + 1, conflicts + Interval.Growing(unit, Count + 1, power), step);
    }
}

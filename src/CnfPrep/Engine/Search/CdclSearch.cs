using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Conflict-driven clause learning (CDCL) under assumptions. It is cheap to clear and fill again.</summary>
internal sealed class CdclSearch : IReleasable
{
    // Past this many conflicts, what earlier questions left of order and phases is more likely a trap than a help.
    private const int TrustedConflicts = 300;
    private const int GuidedConflicts = 50;

    private readonly Budget _budget;
    private readonly IDerivationLog? _proof;
    private readonly Propagator _propagator;
    private readonly ConflictAnalysis _analysis;
    private readonly SearchSchedule _schedule;
    private readonly FlatList<Literal> _clause = new();
    private readonly FlatList<Literal> _failed = new();
    private bool _hasBeenAsked;
    private bool _hasHistory;
    private long _conflictsAtQuestionStart;

    public CdclSearch(Budget budget, IDerivationLog? proof = null, SearchTuning? tuning = null)
    {
        _budget = budget;
        _proof = proof;
        _propagator = new Propagator(budget);
        Clauses = new ClauseDatabase(_propagator, proof);
        Branching = new Branching(_propagator);
        _analysis = new ConflictAnalysis(_propagator, Clauses);
        _schedule = new SearchSchedule(_propagator, Clauses, Branching, budget, tuning ?? SearchTuning.Usual);
    }

    /// <summary>The conflicts after which one call gives up.</summary>
    public long ConflictLimit { get; set; } = long.MaxValue;

    /// <summary>The steps spent on the budget, in all, at which a call gives up.</summary>
    public long LastStep { get; set; } = long.MaxValue;

    /// <summary>The same for a call that is sure to be resumed.</summary>
    public long PauseStep { get; set; } = long.MaxValue;

    /// <summary>
    /// Whether a long search drops the order and phases of earlier calls, because those were about other questions.
    /// </summary>
    public bool DistrustsHistory { get; init; }

    public IDecisionGuide? Guide { get; set; }

    public ClauseDatabase Clauses { get; }

    public Branching Branching { get; }

    public PropagationQuestions Propagation => field ??= new(this, _propagator);

    /// <summary>Since the solver was last cleared.</summary>
    public long Conflicts => _schedule.Conflicts;

    /// <summary>About the number of literals in all clauses.</summary>
    public long Size => (long)_propagator.LongClauses.End + _propagator.Watches.PoolSize;

    public long Restarts => _schedule.Restarts;

    /// <summary>All that has been spent on its budget.</summary>
    public long Steps => _budget.Spent;

    /// <summary>After a satisfiable answer: the true literals. Under a guide they are only a part of a model.</summary>
    public ReadOnlySpan<Literal> Assigned => _propagator.Trail;

    /// <summary>After an unsatisfiable answer, assumptions that are enough to cause it.</summary>
    public ReadOnlySpan<Literal> Failed => _failed.Span;

    public void Clear()
    {
        _propagator.Clear();
        Clauses.Clear();
        Branching.Clear();
        _schedule.Reset();
        _hasHistory = false;
    }

    public void Release()
    {
        Clear();
        _propagator.Release();
    }

    /// <summary>
    /// Makes room for the formula's clauses and adds them: at first, or after <see cref="Renumber"/>.
    /// </summary>
    public void Load(int variableCount, ClauseSource clauses)
    {
        GrowTo(variableCount);
        Clauses.Layout.Reserve(clauses);
        clauses(AddClause);
    }

    /// <summary>
    /// While only the learned clauses are kept: renumbers them and the heuristics. A variable whose new number is
    /// negative goes.
    /// </summary>
    public void Renumber(FlatList<int> newNumbers)
    {
        Clauses.Renumber(newNumbers);
        Branching.Renumber(newNumbers.Span);
    }

    /// <summary>
    /// Goes back to level 0 and applies its units to the learned clauses. Returns false if they conflict.
    /// </summary>
    public bool SettleUnits()
    {
        Branching.Backtrack(0);
        if (Clauses.IsRefuted || !_propagator.Propagate(default(EveryClause)))
            Clauses.Refute();
        else
            Clauses.RemoveFixedLiterals();
        return !Clauses.IsRefuted;
    }

    /// <summary>Gives up the memory that a long search has taken, but for its best clauses.</summary>
    public void ShedLearnedClauses()
    {
        if (SettleUnits())
            Clauses.KeepFirstTier();
        _propagator.LongClauses.TrimExcess();
        _propagator.Watches.TrimExcess();
        _schedule.ReleaseMemory();
    }

    public void AddClause(ReadOnlySpan<Literal> literals)
    {
        Branching.Backtrack(0);
        _clause.Clear();
        foreach (var literal in literals)
        {
            Activate(literal);
            if (_propagator.IsTrue(literal))
                return;
            if (!_propagator.IsFalse(literal))
                _clause.Add(literal);
        }

        var length = SortedLiterals.Normalise(_clause.Span);
        if (length > 0 && _clause.Count < literals.Length)
            _proof?.Add(_clause.Slice(0, length));
        if (length == 0)
            Clauses.Refute();
        else if (length == 1)
            _propagator.Assign(_clause[0], Watch.None);
        else if (length > 1)
            _propagator.Attach(_clause.Slice(0, length), ClauseTag.Given);
    }

    /// <summary>Takes in what another search of the same formula has learned.</summary>
    public void Import(ReadOnlySpan<Literal> clause, int glue)
    {
        Branching.Backtrack(0);
        _budget.Spend(clause.Length);
        Clauses.Import(clause, glue);
    }

    /// <summary>The units, and each clause with its tag.</summary>
    public void ForEachClause(Action<ReadOnlySpan<Literal>, int> visit)
    {
        if (Clauses.IsRefuted)
            visit([], ClauseTag.Derived);
        foreach (var unit in Clauses.Units())
            visit([unit], ClauseTag.Derived);
        Clauses.ForEachClause(visit);
    }

    public bool IsTrue(Literal literal) =>
        literal.Variable < _propagator.VariableCount && _propagator.IsAssigned(literal)
            ? _propagator.IsTrue(literal)
            : literal.IsNegative;

    public void Prefer(Literal literal)
    {
        Branching.Backtrack(0);
        Activate(literal);
        Branching.Phases.Prefer(literal);
    }

    /// <summary>Has the next search start from a model that these values are said to be part of.</summary>
    public void Adopt(ReadOnlySpan<Literal> values, CancellationToken cancellation)
    {
        var limit = ConflictLimit;
        ConflictLimit = TrustedConflicts;
        Solve(values, cancellation);
        ConflictLimit = limit;
    }

    /// <summary>
    /// Has the search give a variable a value. Of those that have met no conflict, the last is decided first.
    /// </summary>
    public void Activate(Literal literal)
    {
        if (literal.Variable >= _propagator.VariableCount)
            GrowTo(literal.Variable + 1);
        Branching.Activate(literal.Variable);
    }

    /// <summary>
    /// Whether propagation has shown that a literal follows from so many of the last call's first assumptions.
    /// </summary>
    public bool Follows(Literal literal, int assumptions) =>
        _propagator.IsTrue(literal) && _propagator.LevelOf(literal) <= assumptions;

    /// <summary>
    /// The part of <see cref="Assigned"/> that came after so many assumptions and their consequences.
    /// </summary>
    public ReadOnlySpan<Literal> AssignedAfter(int assumptions) =>
        _propagator.Trail[_propagator.EndOfLevel(assumptions)..];

    public SolveStatus Solve(ReadOnlySpan<Literal> assumptions, CancellationToken cancellation) =>
        Solve(assumptions, unchanged: 0, cancellation);

    /// <param name="assumptions">They are decided first, in order.</param>
    /// <param name="unchanged">How many of them began the last call too, so that their consequences can stay.</param>
    /// <param name="cancellation">Ends the search with an exception.</param>
    public SolveStatus Solve(ReadOnlySpan<Literal> assumptions, int unchanged, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Branching.Backtrack(unchanged);
        Branching.FixedPhase = null;
        _failed.Clear();
        foreach (var assumption in assumptions[unchanged..])
            Activate(assumption);

        _hasHistory = DistrustsHistory && _hasBeenAsked;
        _hasBeenAsked = true;
        _conflictsAtQuestionStart = Conflicts;
        return Resume(assumptions, cancellation);
    }

    /// <summary>Goes on with a question that reached a limit.</summary>
    public SolveStatus Resume(ReadOnlySpan<Literal> assumptions, CancellationToken cancellation)
    {
        var status = Search(assumptions, cancellation);
        if (status != SolveStatus.Unknown)
            return status;
        if (DistrustsHistory && (cancellation.IsCancellationRequested || _budget.Spent >= LastStep))
            ForgetHistory();
        cancellation.ThrowIfCancellationRequested();
        return status;
    }

    public void GrowTo(int variableCount)
    {
        _propagator.GrowTo(variableCount);
        _analysis.GrowTo(variableCount);
        Branching.GrowTo(variableCount);
    }

    private SolveStatus Search(ReadOnlySpan<Literal> assumptions, CancellationToken cancellation)
    {
        var conflicts = Conflicts - _conflictsAtQuestionStart;
        var lastConflict = Saturating.Add(conflicts, ConflictLimit);
        while (!Clauses.IsRefuted)
        {
            if (!_propagator.Propagate(default(EveryClause)))
            {
                Learn();
                if (Clauses.IsRefuted)
                    break;
                if (++conflicts >= lastConflict
                    || _budget.Spent >= Math.Min(LastStep, PauseStep)
                    || _budget.IsExhausted
                    || cancellation.IsCancellationRequested)
                {
                    return SolveStatus.Unknown;
                }

                if (conflicts >= TrustedConflicts && _hasHistory)
                    ForgetHistory();
            }
            else if (cancellation.IsCancellationRequested)
            {
                return SolveStatus.Unknown;
            }
            else if (_propagator.Level < assumptions.Length)
            {
                if (!Assume(assumptions[_propagator.Level]))
                    return SolveStatus.Unsatisfiable;
            }
            else if (_schedule.IsDue)
            {
                _schedule.Run(assumptions.Length, isLongSearch: conflicts >= TrustedConflicts, cancellation);
            }
            else if (!Decide(conflicts < GuidedConflicts ? Guide : null))
            {
                return SolveStatus.Satisfiable;
            }
        }

        return SolveStatus.Unsatisfiable;
    }

    /// <summary>Decides as a fresh solver would, with the clauses that this one has learned.</summary>
    private void ForgetHistory()
    {
        Branching.Reset();
        _schedule.ResetModes();
        _hasHistory = false;
    }

    private bool Assume(Literal assumption)
    {
        if (_propagator.IsFalse(assumption))
        {
            _analysis.FindDecisions(assumption, Watch.None, _failed);
            _failed.Add(assumption);
            return false;
        }

        _propagator.OpenLevel();
        return _propagator.TryAssume(assumption);
    }

    private bool Decide(IDecisionGuide? guide)
    {
        var decision = guide?.Next(_propagator, Branching) ?? Branching.Next();
        if (!decision.IsNone)
            _propagator.Decide(decision);
        return !decision.IsNone;
    }

    private void Learn()
    {
        if (_propagator.Level == 0)
        {
            Clauses.Refute();
            return;
        }

        _analysis.Analyse(bumpsReasons: Branching.WantsReasons);
        _budget.Spend(_analysis.InvolvedVariables.Length);
        Branching.NoteConflict(_analysis.InvolvedVariables);
        _schedule.NoteConflict(_analysis.Glue);
        Branching.Backtrack(_analysis.JumpLevel);
        Clauses.Learn(_analysis.Clause, _analysis.Glue);
    }
}

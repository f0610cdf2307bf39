using System.Diagnostics;
using CnfPrep.Clauses;
using CnfPrep.Formulas;

namespace CnfPrep.Solving;

/// <summary>The embedded solver: conflict-driven clause learning, incremental, and cheap to clear and fill again.</summary>
internal sealed class CdclSolver : ISolver
{
    private const int FirstReduction = 2000;
    private const int ReductionStep = 300;

    // Without an end to the growth, a session that runs for months would keep ever more clauses.
    private const int LongestReduction = 30_000;

    // Past this many conflicts, what earlier questions left of order and phases is more likely a trap than a help.
    private const int TrustedConflicts = 300;

    private readonly Budget _budget;
    private readonly IDerivationLog? _proof;
    private readonly Propagator _propagator;
    private readonly LearnedClauses _learned;
    private readonly ConflictAnalysis _analysis;
    private readonly DecisionQueue _queue = new();
    private readonly FlatList<Literal> _savedPhases = new();

    // The longest conflict-free assignment of this stable spell.
    private readonly FlatList<Literal> _targetPhases = new();
    private readonly FlatList<Literal> _clause = new();
    private readonly FlatList<Literal> _failed = new();
    private RestartPolicy _restarts = new();
    private int _targetLength;
    private int _reductions;
    private long _untilReduction = FirstReduction;
    private int _loggedUnits;
    private bool _isRefuted;
    private bool _hasHistory;

    public CdclSolver(Budget budget, IDerivationLog? proof = null)
    {
        (_budget, _proof) = (budget, proof);
        _propagator = new Propagator(budget);
        _learned = new LearnedClauses(_propagator, proof);
        _analysis = new ConflictAnalysis(_propagator, _learned);
    }

    /// <summary>The conflicts after which one call gives up.</summary>
    public long ConflictLimit { get; set; } = long.MaxValue;

    public ReadOnlySpan<Literal> Failed => _failed.Span;

    public void Clear()
    {
        _propagator.Clear();
        _queue.Clear();
        _savedPhases.Clear();
        _targetPhases.Clear();
        (_restarts, _targetLength, _reductions, _untilReduction, _loggedUnits, _isRefuted) = (new(), 0, 0, FirstReduction, 0, false);
        _hasHistory = false;
    }

    public void AddClause(ReadOnlySpan<Literal> literals)
    {
        Backtrack(0);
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
        if (length == 0)
            Refute();
        else if (length == 1)
            _propagator.Assign(_clause[0], Watch.None);
        else if (length > 1)
            _propagator.Attach(_clause.Slice(0, length), LearnedClauses.Permanent);
    }

    public bool IsTrue(Literal literal) =>
        literal.Variable < _propagator.VariableCount && _propagator.IsAssigned(literal) ? _propagator.IsTrue(literal) : literal.IsNegative;

    public void Prefer(Literal literal)
    {
        Backtrack(0);
        Activate(literal);
        _savedPhases[literal.Variable] = _targetPhases[literal.Variable] = literal;
    }

    public SolveStatus Solve(ReadOnlySpan<Literal> assumptions, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Backtrack(0);
        _failed.Clear();
        foreach (var assumption in assumptions)
            Activate(assumption);

        var status = Search(assumptions, cancellation);
        _hasHistory = true;
        if (status == SolveStatus.Unknown && ConflictLimit == long.MaxValue)
            ForgetHistory();
        if (status == SolveStatus.Unknown)
            cancellation.ThrowIfCancellationRequested();
        return status;
    }

    /// <summary>Those of the wanted literals that must be decided for propagation to give them all. A model must have them all.</summary>
    public List<Literal> DecisionsFor(ReadOnlySpan<Literal> assumptions, ReadOnlySpan<Literal> wanted)
    {
        Backtrack(0);
        foreach (var assumption in assumptions)
            TryDecide(assumption);
        var decisions = new List<Literal>();
        foreach (var literal in wanted)
        {
            Activate(literal);
            if (TryDecide(literal))
                decisions.Add(literal);
        }

        return decisions;

        bool TryDecide(Literal literal)
        {
            if (_propagator.IsAssigned(literal))
                return false;
            _propagator.OpenLevel();
            _propagator.Assign(literal, Watch.None);
            return _propagator.Propagate(default(EveryClause)) ? true : throw new UnreachableException("A model's literals conflict.");
        }
    }

    private SolveStatus Search(ReadOnlySpan<Literal> assumptions, CancellationToken cancellation)
    {
        for (var conflicts = 0L; !_isRefuted;)
        {
            if (!_propagator.Propagate(default(EveryClause)))
            {
                Learn();
                if (!_isRefuted && (++conflicts >= ConflictLimit || _budget.IsExhausted || cancellation.IsCancellationRequested))
                    return SolveStatus.Unknown;
                if (conflicts == TrustedConflicts && _hasHistory && !_isRefuted)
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
            else if (_untilReduction <= 0)
            {
                Reduce();
            }
            else if (_restarts.IsDue)
            {
                Restart(assumptions.Length);
            }
            else if (!Decide())
            {
                return SolveStatus.Satisfiable;
            }
        }

        return SolveStatus.Unsatisfiable;
    }

    /// <summary>Decides as a fresh solver would, with the clauses that this one has learned.</summary>
    private void ForgetHistory()
    {
        Backtrack(0);
        _queue.Reset();
        for (var variable = 0; variable < _savedPhases.Count; variable++)
            _savedPhases[variable] = _targetPhases[variable] = ~Literal.Positive(variable);
        _restarts = new();
        _targetLength = 0;
        _hasHistory = false;
    }

    private void Activate(Literal literal)
    {
        if (literal.Variable >= _savedPhases.Count)
            GrowTo(literal.Variable + 1);
        _queue.Activate(literal.Variable);
    }

    private void GrowTo(int variableCount)
    {
        _propagator.GrowTo(variableCount);
        _analysis.GrowTo(variableCount);
        _queue.GrowTo(variableCount);
        for (var variable = _savedPhases.Count; variable < variableCount; variable++)
        {
            _savedPhases.Add(~Literal.Positive(variable));
            _targetPhases.Add(~Literal.Positive(variable));
        }
    }

    private bool Assume(Literal assumption)
    {
        if (_propagator.IsFalse(assumption))
        {
            _analysis.FindFailed(assumption, _failed);
            return false;
        }

        _propagator.OpenLevel();
        if (!_propagator.IsTrue(assumption))
            _propagator.Assign(assumption, Watch.None);
        return true;
    }

    private bool Decide()
    {
        var variable = _queue.Next(_propagator);
        if (variable < 0)
            return false;
        _propagator.OpenLevel();
        _propagator.Assign(_restarts.IsStable ? _targetPhases[variable] : _savedPhases[variable], Watch.None);
        return true;
    }

    private void Learn()
    {
        if (_propagator.Level == 0)
        {
            Refute();
            return;
        }

        var consistent = _propagator.EndOfLevel(_propagator.Level - 1);
        if (_restarts.IsStable && consistent > _targetLength)
        {
            _targetLength = consistent;
            foreach (var literal in _propagator.Trail[..consistent])
                _targetPhases[literal.Variable] = literal;
        }

        _analysis.Analyse();
        _queue.Bump(_analysis.InvolvedVariables);
        _budget.Spend(_analysis.InvolvedVariables.Length);
        _restarts.NoteConflict(_analysis.Glue);
        _untilReduction--;

        var clause = _analysis.Clause;
        _proof?.Add(clause);
        Backtrack(_analysis.JumpLevel);
        _propagator.Assign(clause[0], clause.Length == 1 ? Watch.None : _propagator.Attach(clause, LearnedClauses.TagFor(_analysis.Glue)));
    }

    private void Restart(int level)
    {
        _restarts.NoteRestart();
        _targetLength = 0;
        Backtrack(level);
    }

    private void Reduce()
    {
        Backtrack(0);

        // A clause about to go may be the only reason for one of these.
        for (; _loggedUnits < _propagator.Trail.Length; _loggedUnits++)
            _proof?.Add(_propagator.Trail.Slice(_loggedUnits, 1));
        _learned.Reduce();
        _reductions = Math.Min(_reductions + 1, LongestReduction / ReductionStep);
        _untilReduction = FirstReduction + (ReductionStep * _reductions);
    }

    private void Backtrack(int level)
    {
        if (level >= _propagator.Level)
            return;
        foreach (var literal in _propagator.Trail[_propagator.EndOfLevel(level)..])
        {
            _savedPhases[literal.Variable] = literal;
            _queue.NoteUnassigned(literal.Variable);
        }

        _propagator.Backtrack(level);
    }

    private void Refute()
    {
        if (!_isRefuted)
            _proof?.Add([]);
        _isRefuted = true;
    }
}

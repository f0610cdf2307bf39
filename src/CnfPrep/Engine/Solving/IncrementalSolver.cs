using System.Runtime.InteropServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// The one solver. It takes clauses and assumptions at any time, restores the removed clauses that they need, and lets
/// search and the techniques take turns. All that it learns follows from the clauses it was given, so it stays for
/// later questions. Fazekas, Biere and Scholl, "Incremental Inprocessing in SAT Solving" (2019), show that this is
/// sound.
/// </summary>
internal sealed class IncrementalSolver : ISolver
{
    private readonly VariableMap _outer;
    private readonly SolverSettings _settings;
    private readonly SearchVariables _variables;
    private readonly Restorer _restorer;
    private readonly ProofLog? _proof;
    private readonly InprocessingTurns _turns;
    private readonly Portfolio _portfolio;
    private readonly BitSet _isFrozen = new();
    private readonly FlatList<Literal> _failed = new();
    private readonly FlatList<bool> _model = new();
    private SeededRandom _random;
    private int _shuffledVariables;
    private long _simplifyingSteps;
    private long _restoredClauses;
    private long _lastStep;

    /// <param name="variables">
    /// Those of all literals that come in and go out. The solver adds its helpers to them.
    /// </param>
    /// <param name="stack">What was removed from the clauses that will be loaded. It stays as it is.</param>
    /// <param name="settings">How the solver is used.</param>
    public IncrementalSolver(VariableMap variables, RecordStack? stack, SolverSettings settings)
    {
        _outer = variables;
        _settings = settings;
        _variables = new SearchVariables(variables);
        _restorer = new Restorer(stack ?? new RecordStack());
        _proof = settings.Proof is null ? null : new ProofLog(settings.Proof, _variables);
        _turns = new InprocessingTurns(settings.Grows);
        _random = new SeededRandom(settings.Seed);
        _portfolio = new Portfolio(settings, _proof);
    }

    /// <summary>
    /// For questions that guide the search themselves. Its literals are those of <see cref="Admit"/>.
    /// </summary>
    public CdclSearch Search => _portfolio.First.Search;

    /// <summary>Counts the steps of search.</summary>
    public Budget Budget => _portfolio.First.Budget;

    /// <summary>The steps after which one question is given up.</summary>
    public long MaxSteps { get; set; } = long.MaxValue;

    /// <summary>Asked now and then during a long search, which gives up if the answer is false.</summary>
    public Func<SearchStatistics, bool>? GoesOn { get; set; }

    /// <summary>Rises whenever the search gets other clauses or variables than those it learns.</summary>
    public long Version { get; private set; }

    public int SearchedVariables => _variables.Count;

    public long Steps => Budget.Spent + _simplifyingSteps;

    public SearchStatistics Statistics => new()
    {
        Steps = Steps,
        Conflicts = Search.Conflicts,
        Decisions = Search.Branching.Decisions,
        Restarts = Search.Restarts,
        Simplifications = _turns.Count,
        RestoredClauses = _restoredClauses,
        Variables = Search.Branching.ActiveVariables,
    };

    public ReadOnlySpan<Literal> Failed => _failed.Span;

    public ReadOnlySpan<bool> Model => _model.Count > 0 ? _model.Span : ReconstructModel();

    public void Load(ClauseSource clauses)
    {
        _variables.Include(clauses);
        Search.Load(_variables.Count, visit => clauses(clause => visit(_variables.Include(clause))));
        _turns.NoteLoaded(Search.Size);
    }

    public void AddClause(ReadOnlySpan<Literal> clause)
    {
        _restorer.Require(clause);
        _turns.NoteAdded(clause.Length);
        AddToSearch(clause);
    }

    public void Freeze(int variable)
    {
        _isFrozen.EnsureCapacity(variable);
        _isFrozen.Add(variable);
        _restorer.Freeze(variable);
    }

    /// <summary>
    /// Restores what some literals need, and returns them as the search knows them until it next simplifies.
    /// </summary>
    public Literal[] Admit(ReadOnlySpan<Literal> literals)
    {
        _restorer.Require(literals);
        _restoredClauses += _restorer.Restore(AddToSearch);
        var known = _variables.Count;
        var admitted = _variables.Include(literals).ToArray();
        Version += _variables.Count - known;
        return admitted;
    }

    /// <summary>
    /// Has the next search start from a model of the loaded clauses in which just these variables are true.
    /// </summary>
    public void Adopt(int[] trueVariables, CancellationToken cancellation)
    {
        // Helpers may be younger than the model.
        var values = Enumerable.Range(0, _variables.Count)
            .Where(variable => !_variables.IsHelper(variable))
            .Select(Literal.Positive)
            .Select(literal => literal.NegatedIf(Array.BinarySearch(trueVariables, ToOuter(literal).Variable) < 0));
        Search.Adopt([.. values], cancellation);
    }

    /// <summary>For many small questions to the search, as long as the <see cref="Version"/> stays.</summary>
    public NearbyModels ModelsNearby()
    {
        // Once clauses have been removed, the learned ones may say more than the rest, and a model must fit them too.
        var needsLearned = _turns.Count > 0;
        return new NearbyModels(Search, _variables.Count, visit => Search.ForEachClause((clause, tag) =>
        {
            if (needsLearned || !ClauseTag.IsLearned(tag))
                visit(clause);
        }));
    }

    public Literal ToOuter(Literal inner) => _variables.ToOuter(inner);

    public SolveStatus Solve(ReadOnlySpan<Literal> assumptions, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        _model.Clear();
        _failed.Clear();
        _lastStep = Saturating.Add(Steps, MaxSteps);
        var conflictsBefore = Search.Conflicts;
        try
        {
            var status = TakeTurns(Admit(assumptions), cancellation);
            foreach (var literal in _portfolio.Answering.Failed)
                _failed.Add(ToOuter(literal));
            return status;
        }
        catch (OperationCanceledException) when (Search.Conflicts - conflictsBefore > SearchSchedule.Unit)
        {
            Search.ShedLearnedClauses();
            throw;
        }
        finally
        {
            _portfolio.EndQuestion();
        }
    }

    /// <summary>
    /// A short search with no turn of the techniques, for one of many questions that begin alike. Its assumptions are
    /// literals of <see cref="Admit"/>, and so are the failed ones of <see cref="Search"/>.
    /// </summary>
    public SolveStatus SolveBriefly(
        ReadOnlySpan<Literal> admitted, int unchanged, long conflicts, CancellationToken cancellation)
    {
        _model.Clear();
        Search.ConflictLimit = conflicts;
        try
        {
            return Search.Solve(admitted, unchanged, cancellation);
        }
        finally
        {
            Search.ConflictLimit = long.MaxValue;
        }
    }

    /// <summary>A variable of the caller's own, which no technique will remove.</summary>
    public Literal NewFrozenHelper()
    {
        var helper = Literal.Positive(_outer.AddHelper());
        Freeze(helper.Variable);
        return helper;
    }

    // The working formula lives only here, so that between questions the clauses are held once.
    private SolveStatus TakeTurns(Literal[] assumptions, CancellationToken cancellation)
    {
        ShuffleNewVariables();
        _turns.BeginQuestion(Search.Conflicts);
        Inprocessor? inprocessor = null;
        var status = _portfolio.Solve(assumptions, ConflictsOfStretch(), _lastStep - Steps, cancellation);
        while (status == SolveStatus.Unknown && Steps < _lastStep && GoesOn?.Invoke(Statistics) != false)
        {
            if (_turns.ConflictsUntilDue(Search.Conflicts) <= 0)
                inprocessor = Simplify(inprocessor, assumptions, cancellation);
            status = _portfolio.Resume(assumptions, ConflictsOfStretch(), _lastStep - Steps, cancellation);
        }

        return status;
    }

    // Progress is reported between stretches, so none is very long.
    private long ConflictsOfStretch() =>
        Math.Min(_turns.ConflictsUntilDue(Search.Conflicts), 10L * SearchSchedule.Unit);

    /// <summary>
    /// One turn of the techniques. Renumbers the assumptions if need be, and returns what serves the next turn.
    /// </summary>
    private Inprocessor? Simplify(Inprocessor? inprocessor, Literal[] assumptions, CancellationToken cancellation)
    {
        if (!_portfolio.PrepareForTurn())
            return null;
        Version++;
        inprocessor?.TakeFindings();
        inprocessor ??= new Inprocessor(
            _portfolio, _variables, FrozenBeside(assumptions), _proof, _settings.Grows, cancellation);
        var turn = _turns.Begin(Search.Conflicts, Budget.Spent);
        _simplifyingSteps += inprocessor.Run(turn, maxSteps: _lastStep - Steps);
        inprocessor.MoveRecordsTo(_restorer.OwnRecords);
        _turns.End(Search.Conflicts, inprocessor.Size);
        var isRenumbered = inprocessor.RefillSearch(assumptions);
        _shuffledVariables = Search.Branching.ActiveVariables;
        return isRenumbered ? null : inprocessor;
    }

    private BitSet FrozenBeside(Literal[] assumptions)
    {
        var isFrozen = new BitSet(_variables.Count);
        _isFrozen.EnsureCapacity(_outer.Count);
        for (var variable = 0; variable < _variables.Count; variable++)
        {
            if (_isFrozen[ToOuter(Literal.Positive(variable)).Variable])
                isFrozen.Add(variable);
        }

        foreach (var assumption in assumptions)
            isFrozen.Add(assumption.Variable);
        return isFrozen;
    }

    private void AddToSearch(ReadOnlySpan<Literal> clause)
    {
        Version++;
        Search.AddClause(_variables.Include(clause));
    }

    private void ShuffleNewVariables()
    {
        if (_settings.Seed != 0 && _shuffledVariables < Search.Branching.ActiveVariables)
            Search.Branching.Shuffle(_shuffledVariables, ref _random);
        _shuffledVariables = Search.Branching.ActiveVariables;
    }

    private Span<bool> ReconstructModel()
    {
        var isTrue = _model.Append(2 * _outer.Count);
        MemoryMarshal.Cast<bool, (bool Positive, bool Negative)>(isTrue).Fill((false, true));
        foreach (var inner in _portfolio.Answering.Assigned)
            StackRecord.MakeTrue(isTrue, ToOuter(inner));
        _restorer.Replay(isTrue);
        return isTrue;
    }
}

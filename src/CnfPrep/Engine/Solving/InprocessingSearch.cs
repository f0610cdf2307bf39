using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// One hard question, on which search and the preprocessor take turns. Search hands over its units, binary clauses and
/// shortened clauses; the techniques go on from those, with the assumptions frozen and a stack of their own; and search
/// resumes on what is left. Learned clauses follow from the first formula, so any that has no removed variable may stay.
/// </summary>
internal sealed class InprocessingSearch
{
    private readonly Literal[] _askedAssumptions;
    private readonly Literal[] _assumptions;
    private readonly VariableMap _askersVariables;
    private readonly VariableMap _variables;
    private readonly RecordStack _stack = new();
    private readonly Budget _searchBudget = new(CancellationToken.None);
    private readonly WorkingFormula _formula;
    private readonly Scheduler _scheduler;
    private readonly CompactSolver _solver;
    private readonly Action? _reuseMemory;
    private CancellationToken _cancellation;
    private int _round;
    private long _roundEnd;
    private long _stepsAtRoundStart;

    /// <param name="asker">The solver that could not answer quickly. It keeps its clauses.</param>
    /// <param name="variables">That solver's.</param>
    /// <param name="assumptions">The question.</param>
    /// <param name="proof">Goes on from that solver's, which must then not be used again.</param>
    /// <param name="reuseMemory">See <see cref="SearchHost.ReuseMemory"/>.</param>
    public InprocessingSearch(
        CdclSearch asker, VariableMap variables, ReadOnlySpan<Literal> assumptions, IProofSink? proof, Action? reuseMemory)
    {
        _reuseMemory = reuseMemory;
        reuseMemory?.Invoke();
        _askersVariables = variables;
        _askedAssumptions = assumptions.ToArray();
        _variables = new VariableMap(variables.MaxNumber);
        var learned = new CarriedClauses();
        var loader = CopyClauses(asker, learned);
        _assumptions = Array.ConvertAll(_askedAssumptions, FromAsker);
        var frozen = new VariableSet([.. _assumptions.Select(literal => VariableRange.Of(_variables.ToDimacs(literal)))]);
        var log = proof is null ? null : new ProofLog(proof, _variables);
        var budget = new Budget(CancellationToken.None) { ShouldGiveUp = () => _cancellation.IsCancellationRequested };
        _formula = new WorkingFormula(loader, _variables, frozen, _stack, log, budget);
        _scheduler = new Scheduler(new PassRunner(_formula, new PreprocessOptions(), new RunContext { BeforePass = reuseMemory }));
        _solver = new CompactSolver(_formula, _searchBudget);
        reuseMemory?.Invoke();
        _solver.Load(_assumptions, learned, variable => asker.Branching.StandingOf(ToAsker(Literal.Positive(variable)).Variable));
        StartRound();
    }

    public long Steps => _searchBudget.Spent + _formula.Budget.Spent;

    public bool IsAbout(ReadOnlySpan<Literal> assumptions) => assumptions.SequenceEqual(_askedAssumptions);

    /// <summary>Unknown if <paramref name="goesOn"/> says to stop.</summary>
    public SolveStatus Run(Func<SearchProgress, bool> goesOn, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        while (!_formula.IsRefuted)
        {
            _reuseMemory?.Invoke();

            // In stretches, between which progress is reported.
            var status = _solver.Solve(_assumptions, Math.Min(_roundEnd - _solver.Conflicts, 10L * SearchSchedule.Unit), cancellation);
            if (status != SolveStatus.Unknown)
                return status;
            if (!goesOn(new SearchProgress(_solver.Conflicts, Steps, _solver.VariableCount)))
                return SolveStatus.Unknown;
            if (_solver.Conflicts >= _roundEnd)
                Simplify();
        }

        return SolveStatus.Unsatisfiable;
    }

    /// <summary>After a satisfiable answer, in the asker's literals.</summary>
    public List<Literal> Model()
    {
        var isTrue = new bool[2 * _variables.Count];
        for (var variable = 0; variable < _variables.Count; variable++)
            isTrue[Literal.Of(variable, !_solver.IsTrue(Literal.Positive(variable))).Code] = true;
        for (var index = _stack.Count - 1; index >= 0; index--)
            _stack[index].Replay(isTrue);
        var askers = Enumerable.Range(0, _variables.Count).Where(variable => !_variables.IsHelper(variable));
        return [.. askers.Select(variable => ToAsker(Literal.Of(variable, !isTrue[Literal.Positive(variable).Code])))];
    }

    /// <summary>After an unsatisfiable answer, in the asker's literals.</summary>
    public IEnumerable<Literal> FailedAssumptions() => _formula.IsRefuted ? [] : _solver.Failed().Select(ToAsker);

    private Literal FromAsker(Literal literal) => _variables.Include(_askersVariables.ToDimacs(literal));

    private Literal ToAsker(Literal literal) => _askersVariables.ToLiteral(_variables.ToDimacs(literal));

    // The loader must know sizes and variables first. Reading twice takes less memory than a copy in between.
    private ClauseLoader CopyClauses(CdclSearch asker, CarriedClauses learned)
    {
        var clauses = 0;
        var literals = 0L;
        asker.ForEachClause((clause, _) =>
        {
            clauses++;
            literals += clause.Length;
            foreach (var literal in clause)
                FromAsker(literal);
        });

        var loader = new ClauseLoader(_variables, clauses, literals);
        asker.ForEachClause((clause, tag) =>
        {
            if (ClauseTag.IsLearned(tag))
                learned.Add(clause, tag, FromAsker);
            else
                loader.Add(clause, FromAsker);
        });
        return loader;
    }

    private void Simplify()
    {
        var learned = _solver.HandOver();
        _scheduler.Inprocess(_round, searchSteps: _searchBudget.Spent - _stepsAtRoundStart);
        _reuseMemory?.Invoke();
        if (!_formula.IsRefuted)
            _solver.Reload(_assumptions, learned);
        StartRound();
    }

    // A larger formula takes longer to hand over, and so does it less often.
    private void StartRound()
    {
        _round++;
        _roundEnd = _solver.Conflicts + Interval.Growing(SearchSchedule.Unit * (2 + (_formula.Clauses.ClauseCount / 50_000L)), _round, power: 1);
        _stepsAtRoundStart = _searchBudget.Spent;
    }
}

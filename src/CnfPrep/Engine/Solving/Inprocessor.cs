using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// The techniques' side of a long question: a working formula in the search's own numbering. The search hands over its
/// units, binary clauses and shortened clauses, the techniques go on from those, and the search resumes on what is
/// left. Its learned clauses stay where they are, unless they hold a variable that is gone.
/// </summary>
internal sealed class Inprocessor
{
    private readonly Portfolio _portfolio;
    private readonly CdclSearch _search;
    private readonly SearchVariables _variables;
    private readonly RecordStack _records = new();
    private readonly WorkingFormula _formula;
    private readonly PassRunner _runner;
    private readonly Scheduler _scheduler;
    private readonly FlatList<int> _newNumbers = new();
    private long _lastStep;

    /// <param name="portfolio">Its units are settled. The first search has all that the others have shared.</param>
    /// <param name="variables">That search's.</param>
    /// <param name="isFrozen">For each of those.</param>
    /// <param name="proof">That search's.</param>
    /// <param name="mayRestore">Whether a clause on the stack may return, so that the proof must keep it.</param>
    /// <param name="cancellation">Cuts a turn short, and leaves the formula fit for use.</param>
    public Inprocessor(
        Portfolio portfolio,
        SearchVariables variables,
        BitSet isFrozen,
        IDerivationLog? proof,
        bool mayRestore,
        CancellationToken cancellation)
    {
        _portfolio = portfolio;
        _search = portfolio.First.Search;
        _variables = variables;
        var budget = new Budget(CancellationToken.None);
        budget.ShouldGiveUp = () => cancellation.IsCancellationRequested || budget.Spent >= _lastStep;
        _formula = new WorkingFormula(
            IrredundantClauses(), variables, variable => isFrozen[variable], _records, proof, budget)
        {
            KeepsStackInProof = mayRestore,
        };
        _runner = new PassRunner(_formula, new PreprocessOptions(), new RunContext());
        _scheduler = new Scheduler(_runner);
    }

    public FormulaSize Size => _runner.Size;

    /// <summary>Adds what the search has found for good since the last turn.</summary>
    public void TakeFindings()
    {
        _formula.Occurrences.Rebuild();
        _search.ForEachClause((clause, tag) =>
        {
            if (ClauseTag.IsGiven(tag) || ClauseTag.IsLearned(tag))
                return;
            _formula.AddImplied(clause);
            if (clause.Length > 1)
                _formula.Lemmas?.Delete(clause);
        });
    }

    /// <summary>Returns the steps that the turn took.</summary>
    public long Run(Turn turn, long maxSteps)
    {
        var start = _formula.Budget.Spent;
        _lastStep = Saturating.Add(start, maxSteps);
        foreach (var search in _portfolio.Searches)
            search.Clauses.KeepOnlyLearned();
        if (turn.Preprocesses)
            new Scheduler(_runner).Follow(Schedule.For(Effort.Fast));
        else
            _scheduler.Inprocess(turn.Number, turn.SearchSteps, turn.IsLight);
        _runner.Passes.Clear();
        _runner.Release();
        return _formula.Budget.Spent - start;
    }

    public void MoveRecordsTo(RecordStack stack)
    {
        stack.PushRenamed(_records, _variables.ToOuter);
        _records.Clear();
    }

    /// <summary>
    /// Gives the search the clauses that are left. Once most variables are gone, the rest and the assumptions are
    /// renumbered. It then returns true, and this object is of no more use.
    /// </summary>
    public bool RefillSearch(Span<Literal> assumptions)
    {
        _formula.ReleaseOccurrences();
        if (_formula.IsRefuted)
        {
            _search.GrowTo(_variables.Count);
            _search.Clauses.Refute();
            return false;
        }

        var kept = NumberVariables(closesGaps: false);
        var closesGaps = 2 * kept < _variables.Count;
        if (closesGaps)
            NumberVariables(closesGaps);
        foreach (var search in _portfolio.Searches)
            search.Renumber(_newNumbers);
        if (closesGaps)
            _variables.Compact(_newNumbers.Span);
        foreach (var search in _portfolio.Searches)
            search.Load(_variables.Count, ForEachRenumberedClause);
        foreach (ref var assumption in assumptions)
            assumption = Renumbered(assumption);
        if (closesGaps)
            _formula.Clauses.Release();
        return closesGaps;
    }

    /// <summary>Returns how many variables stay.</summary>
    private int NumberVariables(bool closesGaps)
    {
        var kept = 0;
        _newNumbers.Clear();
        for (var variable = 0; variable < _formula.VariableCount; variable++)
        {
            var stays = _formula.Occurs(variable) || _formula.IsFrozen(Literal.Positive(variable));
            var number = closesGaps ? kept : variable;
            _newNumbers.Add(stays ? number : SearchVariables.Absent);
            kept += stays ? 1 : 0;
        }

        return kept;
    }

    private Literal Renumbered(Literal literal) => Literal.Of(_newNumbers[literal.Variable], literal.IsNegative);

    private void ForEachRenumberedClause(Action<ReadOnlySpan<Literal>> visit)
    {
        var literals = new FlatList<Literal>();
        foreach (var clause in _formula.Clauses)
        {
            literals.Clear();
            foreach (var literal in _formula[clause])
                literals.Add(Renumbered(literal));
            visit(literals.Span);
        }
    }

    // The loader must know the sizes first, and reading twice takes less memory than a copy in between.
    private ClauseLoader IrredundantClauses()
    {
        var clauses = 0;
        var literals = 0L;
        _search.ForEachClause((clause, tag) =>
        {
            clauses += ClauseTag.IsLearned(tag) ? 0 : 1;
            literals += ClauseTag.IsLearned(tag) ? 0 : clause.Length;
        });
        var loader = new ClauseLoader(_variables.Count, clauses, literals);
        _search.ForEachClause((clause, tag) =>
        {
            if (!ClauseTag.IsLearned(tag))
                loader.Add(clause);
        });
        return loader;
    }
}

using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>What one turn of the techniques is to do.</summary>
/// <param name="Number">How many turns the formula has had, this one included.</param>
/// <param name="SearchSteps">What the search has spent since the last.</param>
/// <param name="Preprocesses">Whether so many clauses are new that they get the preprocessor's fast schedule.</param>
/// <param name="IsLight">Whether it leaves out what only a long question pays for.</param>
internal readonly record struct Turn(int Number, long SearchSteps, bool Preprocesses, bool IsLight);

/// <summary>Decides when the search stops for the techniques. A quick question never does.</summary>
internal sealed class InprocessingTurns(bool formulaGrows)
{
    // A larger formula takes longer to hand over, and so does it less often.
    private const int ClausesPerUnit = 50_000;
    private const int UnitsOfLongQuestion = 20;

    private long _dueAt = 2L * SearchSchedule.Unit;
    private long _questionStart;
    private long _stepsAtLast;
    private long _keptLiterals;
    private long _addedLiterals;
    private int _sincePreprocessing;

    public long Count { get; private set; }

    private bool IsMuchNew => formulaGrows && _addedLiterals > _keptLiterals;

    /// <summary>Clauses that come preprocessed are not new.</summary>
    public void NoteLoaded(long literals) => _keptLiterals = literals;

    public void NoteAdded(int literals) => _addedLiterals += literals;

    public void BeginQuestion(long conflicts) => _questionStart = conflicts;

    public long ConflictsUntilDue(long conflicts)
    {
        // What is done for a growing formula serves all later questions too, so it pays much sooner.
        var patience = formulaGrows ? 1 + (3 * SearchSchedule.Unit / 10) : 2 * SearchSchedule.Unit;
        var earliest = _questionStart + patience;
        return (IsMuchNew ? earliest : Math.Max(_dueAt, earliest)) - conflicts;
    }

    public Turn Begin(long conflicts, long searchSteps)
    {
        Count++;
        _sincePreprocessing = IsMuchNew ? 0 : _sincePreprocessing + 1;
        var isLight = formulaGrows && conflicts - _questionStart < UnitsOfLongQuestion * SearchSchedule.Unit;
        var turn = new Turn(_sincePreprocessing, searchSteps - _stepsAtLast, IsMuchNew, isLight);
        _stepsAtLast = searchSteps;
        return turn;
    }

    public void End(long conflicts, FormulaSize size)
    {
        if (IsMuchNew)
        {
            _keptLiterals = size.Literals;
            _addedLiterals = 0;
        }

        var units = 2L + (size.Clauses / ClausesPerUnit);
        _dueAt = conflicts + Interval.Growing(SearchSchedule.Unit * units, _sincePreprocessing + 1, power: 1);
    }
}

using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Numbers the variables of an LRAT proof. One that a DRAT proof defines anew, after its last clause has been used,
/// gets a new number: for a RAT lemma lrat-check reads all clauses since its variable first occurred.
/// </summary>
internal sealed class LratVariables
{
    private const int None = ProofClauses.None;
    private const int ForEver = -1;
    private const int NotYet = int.MaxValue;

    private readonly ProofClauses _clauses;
    private readonly List<RecordedLemma> _lemmas;
    private readonly int[] _numbers;

    // The last lemma that needs each clause, and each variable so far. Lemmas are indexed from the last to the first.
    private readonly int[] _clauseNeededBy;
    private readonly int[] _variableNeededBy;
    private int _lastNumber;

    public LratVariables(ClauseList formula, ProofClauses clauses, ProofLiterals literals, HintRecorder recorder)
    {
        _clauses = clauses;
        _lemmas = recorder.Lemmas;
        _numbers = [.. Enumerable.Range(0, literals.VariableCount).Select(variable => literals.NumberOf(2 * variable))];
        _lastNumber = _numbers.Append(formula.MaxVariable).Max();
        _variableNeededBy = Array.ConvertAll(_numbers, number => number <= formula.MaxVariable ? ForEver : NotYet);
        _clauseNeededBy = new int[(clauses.End / 2) + 1];
        Array.Fill(_clauseNeededBy, ForEver);
        for (var index = _lemmas.Count - 1; index >= 0; index--)
            NoteUses(index);

        // Units are derived wherever they are first needed.
        foreach (var variable in recorder.RootVariables)
            _variableNeededBy[variable] = ForEver;
    }

    public int NewNumber() => ++_lastNumber;

    public int NumberOf(int literal) => (literal & 1) == 0 ? _numbers[literal >> 1] : -_numbers[literal >> 1];

    /// <summary>To be called for each lemma, from the first to the last.</summary>
    public bool RenewsPivotOf(int index)
    {
        var (clause, pivot, _) = _lemmas[index];
        if (clause == None || pivot == None)
            return false;
        var lastNeed = _variableNeededBy[pivot >> 1];
        var renews = lastNeed != NotYet && lastNeed > index;
        if (renews)
            _numbers[pivot >> 1] = NewNumber();
        foreach (var literal in _clauses[clause])
            _variableNeededBy[literal >> 1] = Math.Min(_variableNeededBy[literal >> 1], _clauseNeededBy[clause / 2]);
        return renews;
    }

    private void NoteUses(int index)
    {
        foreach (var (candidate, hints) in _lemmas[index].Chains)
        {
            if (candidate != None)
                _clauseNeededBy[candidate / 2] = index;
            foreach (var hint in hints)
            {
                if (hint >= 0)
                    _clauseNeededBy[hint / 2] = index;
            }
        }
    }
}

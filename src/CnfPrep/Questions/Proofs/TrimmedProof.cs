using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>
/// The recorded lemmas as LRAT: numbered, with units derived where they are first needed, and each clause deleted after
/// its last use. The deletions are needed: a RAT lemma was checked only against the clauses that are used after it.
/// </summary>
internal sealed class TrimmedProof
{
    private const int None = ProofClauses.None;

    private readonly ProofClauses _clauses;
    private readonly int[] _rootReasons;
    private readonly int _originals;
    private readonly int[] _numberOfClause;
    private readonly int[] _numberOfUnit;
    private readonly List<(int[] Literals, int[] Hints)> _steps = [];
    private readonly bool[] _hasOccurred;
    private readonly LratVariables _variables;
    private readonly int _spareVariable;
    private int _spareUnit;

    public TrimmedProof(ClauseList formula, ProofClauses clauses, ProofLiterals literals, HintRecorder recorder)
    {
        _clauses = clauses;
        _rootReasons = recorder.RootReasons;
        _originals = formula.Count;
        _numberOfClause = new int[(clauses.End / 2) + 1];
        _numberOfUnit = new int[literals.VariableCount];
        _hasOccurred = new bool[2 * literals.VariableCount];
        _variables = new LratVariables(formula, clauses, literals, recorder);
        _spareVariable = _variables.NewNumber();
        NumberOriginals(formula);
        for (var index = recorder.Lemmas.Count - 1; index >= 0; index--)
        {
            if (_variables.RenewsPivotOf(index))
                _hasOccurred.AsSpan(recorder.Lemmas[index].Pivot & ~1, 2).Clear();
            AddLemma(recorder.Lemmas[index]);
        }
    }

    public void WriteTo(LratWriter writer, CancellationToken cancellation)
    {
        // Each clause is in one chain, that of the step after which it goes. The unused originals are in that of the
        // last original.
        var firstToGo = new int[_originals + _steps.Count + 1];
        var nextToGo = new int[firstToGo.Length];
        var lastUses = LastUses();
        for (var number = lastUses.Length - 1; number > 0; number--)
        {
            nextToGo[number] = firstToGo[lastUses[number]];
            firstToGo[lastUses[number]] = number;
        }

        var going = new FlatList<int>();
        foreach (var (index, (literals, hints)) in _steps.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            var previous = _originals + index;
            going.Clear();
            for (var number = firstToGo[previous]; number != 0; number = nextToGo[number])
                going.Add(number);
            if (going.Count > 0)
                writer.Delete(previous, going.Span);
            writer.Add(previous + 1, literals, hints);
        }

        writer.Flush();
    }

    private int[] LastUses()
    {
        var lastUses = new int[_originals + _steps.Count + 1];
        for (var number = 1; number < lastUses.Length; number++)
            lastUses[number] = Math.Max(number, _originals);
        foreach (var (index, (_, hints)) in _steps.Index())
        {
            foreach (var hint in hints)
                lastUses[Math.Abs(hint)] = _originals + index + 1;
        }

        return lastUses;
    }

    // Clauses lie at least two words apart.
    private ref int NumberOf(int clause) => ref _numberOfClause[clause / 2];

    // Some checkers do not see that a clause is unit if it repeats the literal, so such a clause is first restated.
    private void NumberOriginals(ClauseList formula)
    {
        var number = 0;
        var written = formula.GetEnumerator();
        for (var clause = 0; clause < _clauses.End && written.MoveNext(); clause = _clauses.After(clause))
        {
            number++;
            foreach (var literal in _clauses[clause])
                _hasOccurred[literal] = true;
            var needsRestating = written.Current.Length > _clauses[clause].Length
                && (_clauses.StateOf(clause) & ClauseState.Core) != 0;
            NumberOf(clause) = needsRestating ? AddStep(_clauses[clause].ToArray(), [number]) : number;
        }
    }

    private void AddLemma(RecordedLemma lemma)
    {
        var hints = new List<int>();
        foreach (var (candidate, chain) in lemma.Chains
            .OrderBy(chain => chain.Candidate == None ? 0 : NumberOf(chain.Candidate)))
        {
            if (candidate != None)
                hints.Add(-NumberOf(candidate));
            foreach (var hint in chain)
                hints.Add(hint < 0 ? NumberOfUnit(~hint) : NumberOf(hint));
        }

        if (hints.Count == 0 && lemma.Pivot != None && _hasOccurred[lemma.Pivot ^ 1])
            hints.AddRange(TrivialCandidate(lemma.Pivot));
        if (lemma.Clause == None)
        {
            AddStep([], [.. hints]);
        }
        else
        {
            NumberOf(lemma.Clause) = AddStep(
                [.. _clauses[lemma.Clause].ToArray().OrderBy(literal => literal != lemma.Pivot)], [.. hints]);
        }
    }

    /// <summary>
    /// lrat-check refuses a RAT lemma without candidates if the pivot's negation has ever occurred, even in a deleted
    /// clause. So this adds a candidate, which a unit clause on a spare variable satisfies, and returns the hints for
    /// it.
    /// </summary>
    private int[] TrivialCandidate(int pivot)
    {
        if (_spareUnit == 0)
            _spareUnit = AddNumberedStep([_spareVariable], []);
        return [-AddNumberedStep([_spareVariable, _variables.NumberOf(pivot ^ 1)], [_spareUnit]), _spareUnit];
    }

    private int NumberOfUnit(int unit)
    {
        if (_numberOfUnit[unit >> 1] == 0)
            Derive(unit);
        return _numberOfUnit[unit >> 1];
    }

    // Without recursion, since a chain of units can be millions long.
    private void Derive(int goal)
    {
        var pending = new Stack<int>([goal]);
        while (pending.TryPeek(out var unit))
        {
            var reason = _rootReasons[unit >> 1];
            var causes = _numberOfUnit[unit >> 1] != 0 ? [] : Array.FindAll(
                _clauses[reason].ToArray(), literal => literal != unit);
            foreach (var cause in causes.Where(cause => _numberOfUnit[cause >> 1] == 0))
                pending.Push(cause ^ 1);
            if (pending.Peek() != unit)
                continue;

            pending.Pop();
            if (_numberOfUnit[unit >> 1] == 0)
            {
                _numberOfUnit[unit >> 1] = causes.Length == 0
                    ? NumberOf(reason)
                    : AddStep([unit], [.. causes.Select(cause => _numberOfUnit[cause >> 1]), NumberOf(reason)]);
            }
        }
    }

    private int AddStep(int[] literals, int[] hints)
    {
        foreach (var literal in literals)
            _hasOccurred[literal] = true;
        return AddNumberedStep(Array.ConvertAll(literals, _variables.NumberOf), hints);
    }

    private int AddNumberedStep(int[] numbers, int[] hints)
    {
        _steps.Add((numbers, hints));
        return _originals + _steps.Count;
    }
}

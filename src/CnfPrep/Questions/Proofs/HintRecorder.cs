using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>
/// Notes why each checked lemma holds: the clauses that become unit, in order, and then the false one. A literal that
/// holds without assumptions is noted as such and derived once, since its whole chain in every lemma would be
/// quadratic.
/// </summary>
internal sealed class HintRecorder
{
    private const int None = ProofClauses.None;

    private readonly ProofClauses _clauses;
    private readonly ProofTrail _trail;
    private readonly bool[] _isAssumedFalse;
    private readonly bool[] _isInCone;
    private readonly FlatList<int> _cone = new();
    private readonly FlatList<int> _hints = new();
    private int _lemma = None;
    private int _rootLength;

    /// <summary>
    /// To be made at the final conflict, when the trail has every literal that ever holds without assumptions.
    /// </summary>
    public HintRecorder(ProofClauses clauses, ProofTrail trail, int variables, int conflict)
    {
        _clauses = clauses;
        _trail = trail;
        _isAssumedFalse = new bool[2 * variables];
        _isInCone = new bool[variables];
        RootReasons = new int[variables];
        RootVariables = [.. Enumerable.Range(0, trail.Count).Select(position => trail[position] >> 1)];
        foreach (var variable in RootVariables)
            RootReasons[variable] = trail.Of(2 * variable).Reason;

        BeginLemma(None, None);
        Note(None, [], new Contradiction(conflict, None));
    }

    /// <summary>The variables that are assigned without assumptions.</summary>
    public int[] RootVariables { get; }

    /// <summary>For each of those, the clause that forced it.</summary>
    public int[] RootReasons { get; }

    /// <summary>From the last to the first. The last is the empty clause, which has no offset.</summary>
    public List<RecordedLemma> Lemmas { get; } = [];

    public void BeginLemma(int lemma, int pivot)
    {
        _lemma = lemma;
        _rootLength = _trail.Count;
        Lemmas.Add(new RecordedLemma(lemma, pivot, []));
    }

    /// <param name="candidate">The clause that a RAT lemma is resolved with, or none.</param>
    /// <param name="candidatesRest">Its literals without the pivot's.</param>
    /// <param name="found">What propagation has just found, with the trail as it was then.</param>
    public void Note(int candidate, ReadOnlySpan<int> candidatesRest, Contradiction found)
    {
        var lemma = _lemma == None ? [] : _clauses[_lemma];
        _hints.Clear();
        if (Assume(lemma) & Assume(candidatesRest))
            Trace(found);
        Lemmas[^1].Chains.Add(new HintChain(candidate, _hints.Span.ToArray()));

        foreach (var literal in lemma)
            _isAssumedFalse[literal] = false;
        foreach (var literal in candidatesRest)
            _isAssumedFalse[literal] = false;
    }

    /// <summary>Returns false for a tautology, which needs no hints.</summary>
    private bool Assume(ReadOnlySpan<int> literals)
    {
        var isConsistent = true;
        foreach (var literal in literals)
        {
            isConsistent &= !_isAssumedFalse[literal ^ 1];
            _isAssumedFalse[literal] = true;
        }

        return isConsistent;
    }

    private void Trace(Contradiction found)
    {
        _cone.Clear();
        if (found.FalseClause == None)
            Include(found.TrueLiteral);
        else
            IncludeCauses(found.FalseClause);
        for (var i = 0; i < _cone.Count; i++)
        {
            if (_cone[i] >= _rootLength)
                IncludeCauses(_trail.Of(_trail[_cone[i]]).Reason);
        }

        _cone.Span.Sort();
        var isContradicted = false;
        foreach (var position in _cone)
        {
            var literal = _trail[position];
            _isInCone[literal >> 1] = false;
            if (!isContradicted)
                _hints.Add(position < _rootLength ? ~literal : _trail.Of(literal).Reason);
            isContradicted |= _isAssumedFalse[literal];
        }

        if (!isContradicted)
            _hints.Add(found.FalseClause);
    }

    private void IncludeCauses(int clause)
    {
        foreach (var literal in _clauses[clause])
        {
            if (_trail.Values[literal] < 0 && !_isAssumedFalse[literal])
                Include(literal ^ 1);
        }
    }

    private void Include(int literal)
    {
        if (!_isInCone[literal >> 1])
            _cone.Add(_trail.Of(literal).Position);
        _isInCone[literal >> 1] = true;
    }
}

/// <summary>A RUP lemma has one chain, and a RAT lemma one for each clause with the pivot's negation.</summary>
internal sealed record RecordedLemma(int Clause, int Pivot, List<HintChain> Chains);

/// <param name="Candidate">The clause that is resolved with, or none.</param>
/// <param name="Hints">Clauses, and the bitwise complements of literals that hold without assumptions.</param>
internal readonly record struct HintChain(int Candidate, int[] Hints);

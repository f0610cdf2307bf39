using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>
/// Checks a lemma that is not implied, but whose witness repairs any model that falsifies it (PR). RAT is the case
/// where the witness is the first literal alone. Only the core matters: a model of it, once repaired, is all that the
/// later steps rule out. So each core clause that the witness shortens and does not satisfy must be implied in its
/// short form.
/// </summary>
internal sealed class WitnessCheck(
    ProofClauses clauses, ProofTrail trail, CorePropagator propagator, int variables, HintRecorder? hints)
{
    private readonly bool[] _isInWitness = new bool[2 * variables];
    private readonly ProofLists<int> _coreOccurrences = new();
    private readonly FlatList<int> _shortened = new();
    private int _indexed;

    /// <summary>
    /// The lemma's negation must be on the trail, propagated without conflict, and the witness must satisfy the lemma.
    /// </summary>
    public bool Holds(ReadOnlySpan<int> witness)
    {
        IndexCore();
        foreach (var literal in witness)
            _isInWitness[literal] = true;

        var holds = true;
        foreach (var literal in witness)
            holds = holds && !_isInWitness[literal ^ 1] && HoldsForClausesWith(literal ^ 1);

        foreach (var literal in witness)
            _isInWitness[literal] = false;
        return holds;
    }

    /// <summary>Proofs without such lemmas never pay for the index.</summary>
    private void IndexCore()
    {
        _coreOccurrences.GrowTo(2 * variables);
        foreach (var clause in propagator.Core.Span[_indexed..])
        {
            foreach (var literal in clauses[clause])
                _coreOccurrences.Add(literal, clause);
        }

        _indexed = propagator.Core.Count;
    }

    private bool HoldsForClausesWith(int falsified)
    {
        var level = trail.Count;
        for (var i = _coreOccurrences[falsified].Length - 1; i >= 0; i--)
        {
            var clause = _coreOccurrences[falsified][i];
            if ((clauses.StateOf(clause) & ClauseState.Present) == 0)
            {
                // A later lemma, which the way back never meets again.
                _coreOccurrences.RemoveAt(falsified, i);
            }
            else if (TryShorten(clause))
            {
                if (propagator.Refute(_shortened.Span) is not { } found)
                    return false;
                hints?.Note(clause, _shortened.Span, found);
                propagator.Backtrack(level);
            }
        }

        return true;
    }

    /// <summary>Collects the literals that the witness leaves open, unless it satisfies the clause.</summary>
    private bool TryShorten(int clause)
    {
        _shortened.Clear();
        foreach (var literal in clauses[clause])
        {
            if (_isInWitness[literal])
                return false;
            if (!_isInWitness[literal ^ 1])
                _shortened.Add(literal);
        }

        return true;
    }
}

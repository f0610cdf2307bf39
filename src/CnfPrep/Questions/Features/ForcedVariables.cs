using CnfPrep.Formulas;
using CnfPrep.Solving;

namespace CnfPrep.Questions;

/// <summary>
/// Finds the variables that have one value in every model, click after click. One is open if some model differs from the
/// kept one on it, and the few flips that lead there are its witness. When the kept model moves, a witness that touches
/// nothing the move disturbed still leads to a model, so only the variables near a click are asked about again.
/// </summary>
internal sealed class ForcedVariables(ModelProbe probe)
{
    private const int SpareWitnessLength = 1 << 20;
    private const int WitnessLengthPerVariable = 64;
    private const int EndOfWitness = -1;

    private readonly FlatList<int> _witnesses = new();
    private readonly bool[] _isDisturbed = new bool[probe.VariableCount];
    private readonly bool[] _isOpen = new bool[probe.VariableCount];

    public ModelProbe Probe => probe;

    /// <summary>For each of some literals, its value where that is forced; or null if the assumptions have no model.</summary>
    public bool?[]? Find(Literal[] assumptions, Literal[] candidates, CancellationToken cancellation)
    {
        if (!probe.MoveTo(assumptions, cancellation))
            return null;

        Array.Clear(_isDisturbed);
        foreach (var assumption in assumptions)
            _isDisturbed[assumption.Variable] = true;
        if (_witnesses.Count > 0)
            probe.MarkDisturbed(_isDisturbed);
        KeepUsefulWitnesses();

        // Children tend to come after their parents, and a child's witness often flips its parents too.
        var values = new bool?[candidates.Length];
        for (var index = candidates.Length - 1; index >= 0; index--)
        {
            var candidate = candidates[index];
            var held = candidate.NegatedIf(!probe.Holds(candidate));
            if (_isOpen[held.Variable])
                continue;
            if (probe.IsImplied(held) || !probe.Allows([~held], cancellation))
                values[index] = held == candidate;
            else
                NoteWitness(probe.Flips);
        }

        return values;
    }

    private void NoteWitness(ReadOnlySpan<Literal> flips)
    {
        foreach (var literal in flips)
            _isOpen[literal.Variable] = true;
        if (_witnesses.Count + flips.Length > SpareWitnessLength + ((long)WitnessLengthPerVariable * _isOpen.Length))
            return;
        foreach (var literal in flips)
            _witnesses.Add(literal.Variable);
        _witnesses.Add(EndOfWitness);
    }

    /// <summary>Those that still hold and show something new, which bounds their number by that of the variables.</summary>
    private void KeepUsefulWitnesses()
    {
        Array.Clear(_isOpen);
        var kept = 0;
        for (var rest = _witnesses.Span; !rest.IsEmpty;)
        {
            var length = 0;
            var isBroken = false;
            var isNews = false;
            for (; rest[length] != EndOfWitness; length++)
            {
                isBroken |= _isDisturbed[rest[length]];
                isNews |= !_isOpen[rest[length]];
            }

            if (isNews && !isBroken)
            {
                foreach (var variable in rest[..length])
                    _isOpen[variable] = true;
                rest[..(length + 1)].CopyTo(_witnesses.Span[kept..]);
                kept += length + 1;
            }

            rest = rest[(length + 1)..];
        }

        _witnesses.Truncate(kept);
    }
}

using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>
/// Sets of flips that each lead from the kept model to another. When the kept model moves, a witness that
/// touches nothing the move disturbed still leads to a model, so only the variables near a click are asked about again.
/// </summary>
internal sealed class Witnesses(NearbyModels nearby)
{
    private const int SpareLength = 1 << 20;
    private const int LengthPerVariable = 64;
    private const int EndOfWitness = -1;

    private readonly FlatList<int> _variables = new();
    private readonly bool[] _isDisturbed = new bool[nearby.VariableCount];

    /// <summary>Keeps it if there is room.</summary>
    public void Add(ReadOnlySpan<Literal> flips)
    {
        if (_variables.Count + flips.Length > SpareLength + ((long)LengthPerVariable * _isDisturbed.Length))
            return;
        foreach (var literal in flips)
            _variables.Add(literal.Variable);
        _variables.Add(EndOfWitness);
    }

    /// <summary>
    /// Straight after a move: drops those that it may have broken, and marks the variables that the others flip.
    /// </summary>
    public void Follow(ReadOnlySpan<Literal> assumptions, bool[] isFlipped)
    {
        Array.Clear(_isDisturbed);
        foreach (var assumption in assumptions)
            _isDisturbed[assumption.Variable] = true;
        if (_variables.Count > 0)
            nearby.MarkDisturbed(_isDisturbed);
        KeepUseful(isFlipped);
    }

    /// <summary>
    /// Those that still hold and show something new, which bounds their number by that of the variables.
    /// </summary>
    private void KeepUseful(bool[] isFlipped)
    {
        Array.Clear(isFlipped);
        var kept = 0;
        for (var rest = _variables.Span; !rest.IsEmpty;)
        {
            var length = 0;
            var isBroken = false;
            var isNews = false;
            for (; rest[length] != EndOfWitness; length++)
            {
                isBroken |= _isDisturbed[rest[length]];
                isNews |= !isFlipped[rest[length]];
            }

            if (isNews && !isBroken)
            {
                foreach (var variable in rest[..length])
                    isFlipped[variable] = true;
                rest[..(length + 1)].CopyTo(_variables.Span[kept..]);
                kept += length + 1;
            }

            rest = rest[(length + 1)..];
        }

        _variables.Truncate(kept);
    }
}

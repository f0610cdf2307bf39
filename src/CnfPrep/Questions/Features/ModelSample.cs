using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Up to 64 whole models, each in one bit of every variable's word. They last for as long as they fit the choices.
/// </summary>
internal sealed class ModelSample(NearbyModels nearby)
{
    private readonly ulong[] _values = new ulong[nearby.VariableCount];
    private ulong _filled;
    private ulong _fitting;

    /// <summary>
    /// Sets aside those that contradict the assumptions. Unless replaced, they count again when that ends.
    /// </summary>
    public void Fit(ReadOnlySpan<Literal> assumptions)
    {
        _fitting = _filled;
        foreach (var assumption in assumptions)
            _fitting &= Having(assumption);
    }

    public bool Shows(Literal literal) => (Having(literal) & _fitting) != 0;

    /// <summary>Keeps the model that has just been found, if there is room.</summary>
    public void Add()
    {
        if (_fitting == ulong.MaxValue)
            return;
        var place = 1UL << BitOperations.TrailingZeroCount(_filled == ulong.MaxValue ? ~_fitting : ~_filled);
        for (var variable = 0; variable < _values.Length; variable++)
            _values[variable] = (_values[variable] & ~place) | (nearby.Holds(Literal.Positive(variable)) ? place : 0);
        foreach (var literal in nearby.Flips)
            _values[literal.Variable] ^= place;
        _filled |= place;
        _fitting |= place;
    }

    private ulong Having(Literal literal) =>
        literal.IsNegative ? ~_values[literal.Variable] : _values[literal.Variable];
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>
/// Latches that no run so far has told apart. At first all that have an initial value are taken to keep it, and
/// simulation, of 64 runs at once, splits the classes.
/// </summary>
internal sealed class LatchClasses
{
    private readonly Design _design;
    private readonly ulong[] _values;
    private readonly Literal[] _equals;
    private SeededRandom _random = new(seed: 1);

    public LatchClasses(Design design)
    {
        _design = design;
        _values = new ulong[design.NodeCount];
        _equals = [.. design.Latches.Select((latch, index) =>
            latch.Initial is { } value ? Design.False.NegatedIf(value) : LiteralOf(index))];
    }

    /// <summary>For each latch, what it is taken to equal: a constant, an earlier latch, or only itself.</summary>
    public ReadOnlySpan<Literal> Representatives => _equals;

    /// <summary>Splits the classes by runs from the initial state.</summary>
    public void SimulateFromStart(int steps)
    {
        foreach (var (index, latch) in _design.Latches.Index())
            _values[_design.FirstLatch + index] = latch.Initial is { } value ? Lanes(value) : _random.Next();
        SimulateRandomly(steps);
    }

    /// <summary>Splits them by runs from another state. One of the runs begins with the given inputs.</summary>
    public void SimulateFrom(bool[] state, bool[] inputs, int steps)
    {
        foreach (var (index, value) in state.Index())
            _values[_design.FirstLatch + index] = Lanes(value);
        foreach (var (index, value) in inputs.Index())
            _values[1 + index] = Lanes(value) ^ ((_random.Next() & _random.Next() & _random.Next()) << 1);
        Step();
        SimulateRandomly(steps - 1);
    }

    private static ulong Lanes(bool value) => value ? ulong.MaxValue : 0;

    private Literal LiteralOf(int latch) => Literal.Positive(_design.FirstLatch + latch);

    private ulong ValueOf(Literal literal) => _values[literal.Variable] ^ Lanes(literal.IsNegative);

    private void SimulateRandomly(int steps)
    {
        for (var step = 0; step < steps; step++)
        {
            for (var input = 1; input <= _design.InputCount; input++)
                _values[input] = _random.Next();
            Step();
        }
    }

    private void Step()
    {
        var node = _design.FirstGate;
        foreach (var gate in _design.Gates)
            _values[node++] = ValueOf(gate.Left) & ValueOf(gate.Right);
        Array.ConvertAll(_design.Latches, latch => ValueOf(latch.Next)).CopyTo(_values, _design.FirstLatch);
        Split();
    }

    /// <summary>Latches that leave a class in the same runs stay together, and the first of them leads.</summary>
    private void Split()
    {
        var leaders = new Dictionary<Departure, Literal>();
        for (var latch = 0; latch < _equals.Length; latch++)
        {
            var old = _equals[latch];
            var departure = new Departure(old.Variable, ValueOf(LiteralOf(latch)) ^ ValueOf(old));
            if (departure.Runs == 0)
                continue;
            leaders.TryAdd(departure, LiteralOf(latch).NegatedIf(old.IsNegative));
            _equals[latch] = leaders[departure].NegatedIf(old.IsNegative);
        }
    }

    private readonly record struct Departure(int Leader, ulong Runs);
}

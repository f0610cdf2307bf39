using System.Numerics;
using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Runs the circuit on many inputs at once: random ones, or ones around the counterexamples that wait.
/// </summary>
internal sealed class Simulation
{
    private const int MaxWaiting = 128;

    private readonly Circuit _circuit;
    private readonly Budget _budget;
    private readonly FlatList<Patterns> _rows;

    // Each counterexample gives only the inputs that it needs.
    private readonly FlatList<Literal> _waiting = new();
    private readonly FlatList<int> _waitingEnds = new();
    private SeededRandom _random;

    public Simulation(Circuit circuit, Budget budget, Scratch scratch)
    {
        _circuit = circuit;
        _budget = budget;
        _rows = scratch.NewList<Patterns>(circuit.Count);
        _rows.Append(circuit.Count)[0] = default;
    }

    public bool HasWaiting => _waitingEnds.Count > 0;

    public bool IsFull => _waitingEnds.Count >= MaxWaiting;

    public long StepsPerRun => _circuit.Count + (_circuit.CubeLiterals / 8);

    public ref readonly Patterns this[int node] => ref _rows[node];

    public void AddCounterexample(ReadOnlySpan<Literal> inputs)
    {
        _waiting.AddRange(inputs);
        _waitingEnds.Add(_waiting.Count);
    }

    /// <param name="skew">
    /// With n, each input takes a value of its own in all but one of 2^n patterns, which reaches wide conjunctions.
    /// </param>
    public void Run(int skew = 1)
    {
        for (var input = 1; input < _circuit.FirstGate; input++)
        {
            var usual = skew > 1 ? 0 - (_random.Next() >> 63) : 0;
            foreach (ref var word in _rows[input])
            {
                word = ulong.MaxValue;
                for (var i = 0; i < skew; i++)
                    word &= _random.Next();
                word ^= usual;
            }
        }

        PlaceCounterexamples();
        for (var node = 1; node < _circuit.Count; node++)
        {
            if (_circuit.IsMerged(node))
                Copy(ref _rows[node], _circuit.Find(Literal.Positive(node)), 0);
            else if (node >= _circuit.FirstGate)
                Evaluate(Literal.Positive(node));
        }

        _budget.Spend(StepsPerRun);
    }

    /// <summary>
    /// A pattern of the last run that satisfies every constraint, and so the formula; or a negative number.
    /// </summary>
    public int FindModel()
    {
        var falsified = default(Patterns);
        var failing = default(Patterns);
        Copy(ref falsified, Circuit.False, ulong.MaxValue);
        foreach (var literal in _circuit.Constraints)
        {
            if (!literal.IsNone)
            {
                Patterns.And(ref falsified, falsified, 0, _rows[literal.Variable], FlipOf(~literal), 0);
                continue;
            }

            Patterns.And(ref failing, failing, ulong.MaxValue, falsified, ulong.MaxValue, ulong.MaxValue);
            if (failing.Matches(_rows[0], ulong.MaxValue))
                return -1;
            Copy(ref falsified, Circuit.False, ulong.MaxValue);
        }

        var word = ((ReadOnlySpan<ulong>)failing).IndexOfAnyExcept(ulong.MaxValue);
        return (64 * word) + BitOperations.TrailingZeroCount(~failing[word]);
    }

    public Literal ValueOf(int node, int pattern) =>
        Literal.Of(node, ((_rows[node][pattern >> 6] >> pattern) & 1) == 0);

    private static ulong FlipOf(Literal literal) => 0 - (ulong)(literal.Code & 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Copy(ref Patterns target, Literal source, ulong flip) =>
        Patterns.And(ref target, _rows[source.Variable], FlipOf(source), _rows[0], ulong.MaxValue, flip);

    private void Evaluate(Literal output)
    {
        output = output.NegatedIf(_circuit.CubesOf(~output).Length < _circuit.CubesOf(output).Length);
        var cubes = _circuit.CubesOf(output);
        ref var row = ref _rows[output.Variable];
        if (cubes is [var first, var second, _] && !second.IsNone)
        {
            Patterns.And(
                ref row, _rows[first.Variable], FlipOf(first), _rows[second.Variable], FlipOf(second), FlipOf(output));
            return;
        }

        var cube = default(Patterns);
        Copy(ref row, Circuit.False, FlipOf(output));
        for (var next = 0; next < cubes.Length; next++)
        {
            Copy(ref cube, cubes[next++], 0);
            for (; !cubes[next].IsNone; next++)
                Patterns.And(ref cube, cube, 0, _rows[cubes[next].Variable], FlipOf(cubes[next]), 0);
            Patterns.And(ref row, row, ~FlipOf(output), cube, ulong.MaxValue, ~FlipOf(output));
        }
    }

    /// <summary>
    /// Each gets a share of the patterns. In half of those one input is flipped, since near misses part near equals.
    /// </summary>
    private void PlaceCounterexamples()
    {
        var share = Patterns.Count / (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, _waitingEnds.Count));
        var mask = share >= 64 ? ulong.MaxValue : (1UL << share) - 1;
        for (var index = 0; index < _waitingEnds.Count; index++)
        {
            var inputs = _waiting.Span[(index == 0 ? 0 : _waitingEnds[index - 1]).._waitingEnds[index]];
            var start = index * share;
            var end = (index + 1) * share;
            foreach (var input in inputs)
            {
                for (var pattern = start; pattern < end; pattern += 64)
                {
                    ref var word = ref _rows[input.Variable][pattern >> 6];
                    word = input.IsNegative ? word & ~(mask << pattern) : word | (mask << pattern);
                }
            }

            for (var pattern = start + (share / 2); pattern < end && !inputs.IsEmpty; pattern++)
                _rows[inputs[_random.Below(inputs.Length)].Variable][pattern >> 6] ^= 1UL << pattern;
        }

        _waiting.Clear();
        _waitingEnds.Clear();
    }
}

using System.Numerics;

namespace CnfPrep.Formulas;

/// <summary>The value of every node in every step, by simulation. It shares no logic with the unrolling.</summary>
internal sealed class DesignRun
{
    private readonly bool[][] _values;

    public DesignRun(Design design, Stimulus stimulus)
    {
        Design = design;
        _values = new bool[stimulus.Inputs.Length][];
        for (var step = 0; step < Steps; step++)
        {
            var values = _values[step] = new bool[design.NodeCount];
            stimulus.Inputs[step].CopyTo(values, 1);
            foreach (var (index, latch) in design.Latches.Index())
            {
                values[design.FirstLatch + index] =
                    step == 0 ? latch.Initial ?? stimulus.Initial[index] : this[step - 1, latch.Next];
            }

            var node = design.FirstGate;
            foreach (var gate in design.Gates)
                values[node++] = this[step, gate.Left] && this[step, gate.Right];
        }

        while (ValidSteps < Steps && design.ConstraintsIn(ValidSteps).All(at => this[ValidSteps, at.Holds]))
            ValidSteps++;
    }

    public Design Design { get; }

    public int Steps => _values.Length;

    /// <summary>How many steps go by before a constraint is broken.</summary>
    public int ValidSteps { get; }

    public bool this[int step, Literal literal] => _values[step][literal.Variable] != literal.IsNegative;

    public bool Fails(SafetyProperty property, int step) => step < ValidSteps && this[step, property.Bad];

    public BigInteger ValueOf(Signal signal, int step) =>
        Signal.NumberOf(signal.BitsIn(step).Select(bit => this[step, bit]));
}

using System.Diagnostics;

namespace CnfPrep.Formulas;

/// <summary>
/// A run that ends in a property's failure, with the values that cause it. Going back from the failure and the
/// constraints, a true gate needs both its inputs and a false one needs only a false input. No other value can change
/// the outcome, so every other input is made 0, and the run is simulated again.
/// </summary>
internal sealed class Counterexample
{
    private readonly bool[][] _isNeeded;

    public Counterexample(Design design, SafetyProperty property, Stimulus stimulus, int lastStep)
    {
        Property = property;
        Run = new DesignRun(design, stimulus with { Inputs = stimulus.Inputs[..(lastStep + 1)] });
        _isNeeded = [.. Enumerable.Range(0, lastStep + 1).Select(_ => new bool[design.NodeCount])];
        _isNeeded[lastStep][property.Bad.Variable] = true;
        for (var step = lastStep; step >= 0; step--)
            Justify(step);

        var initial = stimulus.Initial.Select((value, latch) => value && _isNeeded[0][design.FirstLatch + latch]);
        var inputs = _isNeeded.Zip(
            stimulus.Inputs, (isNeeded, values) => values.Select((value, input) => value && isNeeded[1 + input]));
        Run = new DesignRun(design, new Stimulus([.. initial], [.. inputs.Select(values => values.ToArray())]));
        if (!Run.Fails(property, lastStep))
            throw new UnreachableException("A counterexample does not fail in simulation.");
    }

    public SafetyProperty Property { get; }

    public DesignRun Run { get; }

    public int LastStep => Run.Steps - 1;

    public bool Matters(Signal signal, int step) =>
        signal.BitsIn(step).Any(bit => bit.Variable != 0 && _isNeeded[step][bit.Variable]);

    private void Justify(int step)
    {
        var design = Run.Design;
        var isNeeded = _isNeeded[step];
        foreach (var constraint in design.ConstraintsIn(step))
            isNeeded[constraint.Holds.Variable] = true;
        for (var node = design.NodeCount - 1; node >= design.FirstGate; node--)
        {
            if (!isNeeded[node])
                continue;
            var (left, right) = design.Gates[node - design.FirstGate];
            if (Run[step, left] && Run[step, right])
                isNeeded[left.Variable] = isNeeded[right.Variable] = true;
            else
                isNeeded[(IsBetterCause(right, left, step) ? right : left).Variable] = true;
        }

        foreach (var (index, latch) in design.Latches.Index())
        {
            if (step > 0 && isNeeded[design.FirstLatch + index])
                _isNeeded[step - 1][latch.Next.Variable] = true;
        }
    }

    /// <summary>
    /// Of two false inputs, one that is needed anyway is better, and then the one nearer to the inputs.
    /// </summary>
    private bool IsBetterCause(Literal candidate, Literal other, int step)
    {
        if (Run[step, candidate] != Run[step, other])
            return !Run[step, candidate];
        var isNeeded = _isNeeded[step];
        return isNeeded[candidate.Variable] == isNeeded[other.Variable]
            ? candidate.Variable < other.Variable
            : isNeeded[candidate.Variable];
    }
}

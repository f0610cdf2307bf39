namespace CnfPrep.Formulas;

/// <summary>All that decides a run of a design.</summary>
/// <param name="Initial">The value that each latch starts with, if the design leaves that open.</param>
/// <param name="Inputs">For each step, each input's value.</param>
internal sealed record Stimulus(bool[] Initial, bool[][] Inputs)
{
    /// <summary>The DIMACS variable of an input in an unrolling. Those of the latches come before all inputs.</summary>
    public static int VariableOf(Design design, int step, int input) =>
        design.Latches.Length + (step * design.InputCount) + input + 1;

    public static Stimulus Of(Design design, int steps, Func<int, bool> isTrue) => new(
        [.. Enumerable.Range(1, design.Latches.Length).Select(isTrue)],
        [.. Enumerable.Range(0, steps).Select(step =>
            Enumerable.Range(VariableOf(design, step, 0), design.InputCount).Select(isTrue).ToArray())]);
}

namespace CnfPrep.Engine;

/// <summary>How long <c>fraig</c> goes on asking the solver. <see cref="SweepCredit"/> applies it.</summary>
/// <param name="StepsPerNode">The most credit, for each node of the circuit.</param>
/// <param name="StepsPerPair">
/// What is added to that for each node that looks equal to another, if so many do that it is a miter.
/// </param>
/// <param name="StepsPerMerge">What a merge earns.</param>
/// <param name="MaxConflicts">The most that one question gets, in the last round.</param>
internal readonly record struct CircuitEffort(int StepsPerNode, int StepsPerPair, int StepsPerMerge, int MaxConflicts)
{
    /// <summary>Credit on top, whatever the circuit is like.</summary>
    public long ExtraSteps { get; init; }

    public static CircuitEffort Unlimited => new(int.MaxValue, 0, int.MaxValue, 100_000);
}

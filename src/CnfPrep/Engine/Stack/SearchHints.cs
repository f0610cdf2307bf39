namespace CnfPrep.Engine;

/// <summary>What preprocessing noticed that may shorten a search. No answer rests on it.</summary>
/// <param name="Model">The engine's variables that are true in a model which simulation came across, in order.</param>
/// <param name="IsOpenMiter">
/// Whether the formula compares two circuits, whose pairs were not all settled for lack of steps.
/// </param>
internal sealed record SearchHints(int[]? Model, bool IsOpenMiter)
{
    public static SearchHints None { get; } = new(null, false);
}

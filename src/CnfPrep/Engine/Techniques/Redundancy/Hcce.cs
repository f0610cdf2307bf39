namespace CnfPrep.Engine;

/// <summary>
/// <c>hcce</c>, hidden covered clause elimination. It adds covered literals as <c>cce</c> does and hidden ones as
/// <c>hte</c> does, in turn. Each step is sound by itself, and the covered ones are recorded for the repair.
/// </summary>
internal static class Hcce
{
    public static TechniqueInfo Info => new(
        "hcce",
        "Removes hidden covered clauses.",
        Keeps.Projection,
        tools => new ClauseElimination(tools, Extension.Hidden, Criterion.Covered));
}

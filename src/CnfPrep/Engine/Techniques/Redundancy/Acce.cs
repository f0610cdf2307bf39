namespace CnfPrep.Engine;

/// <summary>
/// <c>acce</c>, asymmetric covered clause elimination, the top of the hierarchy. It adds covered literals as <c>cce</c>
/// does and propagates as <c>ate</c> does, in turn. Each step is sound by itself, and the covered ones are recorded.
/// </summary>
internal static class Acce
{
    public static TechniqueInfo Info => new(
        "acce",
        "Removes asymmetric covered clauses.",
        Keeps.Projection,
        tools => new ClauseElimination(tools, Extension.Asymmetric, Criterion.Covered));
}

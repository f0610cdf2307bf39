namespace CnfPrep.Engine;

/// <summary>
/// <c>abce</c>, asymmetric blocked clause elimination. The literals that propagation makes false with a clause can be
/// added to it without changing the models. If it is then blocked, flipping the blocking literal repairs it.
/// </summary>
internal static class Abce
{
    public static TechniqueInfo Info => new(
        "abce",
        "Removes asymmetric blocked clauses.",
        Keeps.Projection,
        tools => new ClauseElimination(tools, Extension.Asymmetric, Criterion.Blocked),
        EndsAtFixpoint: true);
}

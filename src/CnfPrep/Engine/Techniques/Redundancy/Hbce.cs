namespace CnfPrep.Engine;

/// <summary>
/// <c>hbce</c>, hidden blocked clause elimination. The literals that binary clauses make false with a clause can be
/// added to it without changing the models. If it is then blocked, flipping the blocking literal repairs it.
/// </summary>
internal static class Hbce
{
    public static TechniqueInfo Info => new(
        "hbce",
        "Removes hidden blocked clauses.",
        Keeps.Projection,
        tools => new ClauseElimination(tools, Extension.Hidden, Criterion.Blocked),
        EndsAtFixpoint: true);
}

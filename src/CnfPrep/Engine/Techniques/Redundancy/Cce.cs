namespace CnfPrep.Engine;

/// <summary>
/// <c>cce</c>, covered clause elimination. A literal that is in every resolvent on a pivot can be added to a clause:
/// if only that literal holds, the pivot can be flipped. A clause that becomes blocked goes, with each such step recorded.
/// </summary>
internal static class Cce
{
    public static TechniqueInfo Info => new(
        "cce",
        "Removes covered clauses.",
        Keeps.Projection,
        tools => new ClauseElimination(tools, Extension.None, Criterion.Covered),
        EndsAtFixpoint: true);
}

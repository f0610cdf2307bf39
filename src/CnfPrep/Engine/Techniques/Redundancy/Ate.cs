namespace CnfPrep.Engine;

/// <summary>
/// <c>ate</c>, asymmetric tautology elimination. Assume a clause false and propagate through all the others. A
/// conflict shows that they imply it.
/// </summary>
internal static class Ate
{
    public static TechniqueInfo Info => new(
        "ate",
        "Removes clauses that unit propagation implies, longest first.",
        Keeps.AllModels,
        tools => new ClauseElimination(tools, Extension.Asymmetric, Criterion.Tautology),
        EndsAtFixpoint: true);
}

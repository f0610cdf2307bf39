namespace CnfPrep.Engine;

/// <summary>
/// <c>hse</c>, hidden subsumption elimination. Assume a clause false and follow the binary clauses. If that makes
/// any other clause false, the others imply this one.
/// </summary>
internal static class Hse
{
    public static TechniqueInfo Info => new(
        "hse",
        "Removes hidden tautologies and hidden subsumed clauses.",
        Keeps.AllModels,
        tools => new ClauseElimination(tools, Extension.HiddenOrSubsumed, Criterion.Tautology),
        EndsAtFixpoint: true);
}

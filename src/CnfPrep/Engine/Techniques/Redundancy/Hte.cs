namespace CnfPrep.Engine;

/// <summary>
/// <c>hte</c>, hidden tautology elimination. Assume a clause false and follow the binary clauses. If that makes a
/// literal both true and false, the others imply the clause.
/// </summary>
internal static class Hte
{
    public static TechniqueInfo Info => new(
        "hte",
        "Removes hidden tautologies.",
        Keeps.AllModels,
        tools => new ClauseElimination(tools, Extension.Hidden, Criterion.Tautology),
        EndsAtFixpoint: true);
}

namespace CnfPrep.Engine;

/// <summary>
/// <c>rate</c>, resolution asymmetric tautology elimination. If propagation implies every resolvent of a clause on one
/// literal, then wherever the clause is false each partner is true without that literal, which can be flipped.
/// </summary>
internal static class Rate
{
    public static TechniqueInfo Info => new(
        "rate",
        "Removes clauses whose resolvents on some literal are all implied.",
        Keeps.Projection,
        tools => new BoundedClauseElimination(tools, addsResolvents: false),
        EndsAtFixpoint: true);
}

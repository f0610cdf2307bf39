namespace CnfPrep.Engine;

/// <summary>
/// <c>bounded-clause</c>, bounded clause elimination. Adding the resolvents that <c>rate</c> misses is sound, and lets the clause
/// go. It is done where that leaves fewer clauses, or as many with fewer literals, which is why it ends.
/// </summary>
internal static class BoundedClause
{
    public static TechniqueInfo Info => new(
        "bounded-clause",
        "Replaces a clause by its resolvents where the formula gets smaller.",
        Keeps.Projection,
        tools => new BoundedClauseElimination(tools, addsResolvents: true));
}

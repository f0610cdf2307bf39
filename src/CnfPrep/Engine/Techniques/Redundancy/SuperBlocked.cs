namespace CnfPrep.Engine;

/// <summary>
/// <c>super-blocked</c>, super-blocked clause elimination. The set that repairs a clause may depend on variables outside it. The
/// clause is then equivalent to one wider clause for each case, and each of those is set-blocked.
/// </summary>
internal static class SuperBlocked
{
    public static TechniqueInfo Info => new(
        "super-blocked",
        "Removes clauses that are set-blocked in every case of the variables around them.",
        Keeps.Projection,
        tools => new LocalRedundancy(tools, splitsOnExternals: true));
}

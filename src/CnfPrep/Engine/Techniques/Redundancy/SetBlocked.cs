namespace CnfPrep.Engine;

/// <summary>
/// <c>set-blocked</c>, set-blocked clause elimination. A false clause can be repaired by setting several of its literals true
/// at once, if that breaks no other clause.
/// </summary>
internal static class SetBlocked
{
    public static TechniqueInfo Info => new(
        "set-blocked",
        "Removes clauses that a set of their literals blocks.",
        Keeps.Projection,
        tools => new LocalRedundancy(tools, splitsOnExternals: false),
        EndsAtFixpoint: true);
}

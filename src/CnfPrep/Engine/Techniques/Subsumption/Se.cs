namespace CnfPrep.Engine;

/// <summary>
/// <c>se</c>, subsumption elimination. A clause that contains another is implied by it, so it can go. One scan of
/// <see cref="Subsumption"/> serves this and <c>strengthen</c>.
/// </summary>
internal static class Se
{
    public static TechniqueInfo Info => new(
        "se",
        "Removes subsumed clauses.",
        Keeps.AllModels,
        tools => tools.Subsumption);
}

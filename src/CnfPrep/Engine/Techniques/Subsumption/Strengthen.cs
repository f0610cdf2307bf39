namespace CnfPrep.Engine;

/// <summary>
/// <c>strengthen</c>, self-subsuming resolution. If a clause contains another but for one negated literal, their
/// resolvent is implied and is that clause without the literal, so the literal can go.
/// </summary>
internal static class Strengthen
{
    public static TechniqueInfo Info => new(
        "strengthen",
        "Shortens clauses by self-subsuming resolution.",
        Keeps.AllModels,
        tools => tools.Subsumption);
}

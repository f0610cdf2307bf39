namespace CnfPrep.Formulas;

/// <summary>Assumptions that cannot all hold.</summary>
/// <param name="Literals">In the order in which they were given.</param>
/// <param name="Words">The same, as a user would write them.</param>
/// <param name="IsMinimal">Whether it is known that none can be left out.</param>
internal sealed record Conflict(int[] Literals, string[] Words, bool IsMinimal);

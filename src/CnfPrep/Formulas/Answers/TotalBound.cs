namespace CnfPrep;

/// <summary>The least or the greatest total that some choices allow an attribute, were it not limited.</summary>
/// <param name="Attribute">What is added up.</param>
/// <param name="Total">The exact total.</param>
/// <param name="IsLeast">Whether no total is lower, or else none higher.</param>
/// <param name="Unit">The attribute's unit, if it has one.</param>
public sealed record TotalBound(string Attribute, decimal Total, bool IsLeast, string? Unit)
{
    /// <summary>A sentence such as <c>The total weight would be at least 31.2 kg.</c></summary>
    public string Description => $"The total {Attribute} would be {(IsLeast ? "at least" : "at most")} {Amount}.";

    private string Amount => $"{Choice.WordFor(Total)} {Unit}".TrimEnd();

    /// <summary>The description.</summary>
    public override string ToString() => Description;
}

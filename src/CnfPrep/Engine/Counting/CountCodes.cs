namespace CnfPrep.Engine;

/// <summary>Faults in a request for a count.</summary>
internal static class CountCodes
{
    /// <summary>The formula has weights or a multiplier that cannot be applied.</summary>
    public const string Weighted = "CNF5301";

    /// <summary>The count's graph is needed, and is too large to keep.</summary>
    public const string GraphTooLarge = "CNF5302";
}

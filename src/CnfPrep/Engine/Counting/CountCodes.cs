namespace CnfPrep.Engine;

/// <summary>Faults in a request for a count.</summary>
internal static class CountCodes
{
    /// <summary>The formula has weights or a multiplier, which the embedded counter does not apply.</summary>
    public const string Weighted = "CNF5301";
}

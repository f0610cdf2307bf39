namespace CnfPrep.Questions;

/// <summary>What a count may use, and whom it tells how far it has come.</summary>
internal sealed record CountLimits
{
    public long CacheBytes { get; init; } = 512L << 20;

    public int GraphWords { get; init; } = 32 << 20;

    public long Steps { get; init; } = long.MaxValue;

    /// <summary>Takes the number of decisions, many times a second.</summary>
    public Action<long>? Progress { get; init; }
}

namespace CnfPrep.Foundation;

/// <summary>The largest input that is accepted. Together they keep every index within 32 bits.</summary>
internal static class Limits
{
    public const int MaxVariable = 250_000_000;
    public const int MaxClauses = 200_000_000;
    public const int MaxLiterals = 600_000_000;
    public const int MaxClauseLength = 100_000_000;

    public const int MaxWorkers = 64;
}

namespace CnfPrep.Jobs;

/// <summary>Warnings about a model, which are given only when an analysis is asked for.</summary>
internal static class AnalysisCodes
{
    /// <summary>A feature is in no product.</summary>
    public const string Dead = "CNF1301";

    /// <summary>An optional feature is in every product that has its parent.</summary>
    public const string FalseOptional = "CNF1302";

    /// <summary>A constraint follows from the other rules.</summary>
    public const string Redundant = "CNF1303";

    /// <summary>There is no product at all. For <c>analyze</c> this is an error.</summary>
    public const string NoProduct = "CNF1304";
}

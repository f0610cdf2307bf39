namespace CnfPrep.Jobs;

/// <summary>Faults of an outside solver.</summary>
internal static class OutsideCodes
{
    /// <summary>The solver's command is empty, has an open quote, or lacks a placeholder that it needs.</summary>
    public const string BadCommand = "CNF7001";

    /// <summary>The solver cannot be started.</summary>
    public const string CannotStart = "CNF7002";

    /// <summary>The solver crashed, or its exit code and its answer disagree.</summary>
    public const string Failed = "CNF7003";
}

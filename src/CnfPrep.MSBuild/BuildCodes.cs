using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.MSBuild;

/// <summary>Faults in a build's items, and gates that fail.</summary>
internal static class BuildCodes
{
    /// <summary>Metadata or a task parameter has a value that it cannot take.</summary>
    public const string BadValue = "CNF8001";

    /// <summary>A file that an item names is missing, or the task cannot read or write one.</summary>
    public const string FileFault = "CNF8002";

    /// <summary>The tool cannot be found, or it ended before its work was done.</summary>
    public const string ToolFault = "CNF8003";

    /// <summary>A formula's status is not the expected one.</summary>
    public const string ExpectationFailed = CheckRecord.FailedCode;

    /// <summary>An unsatisfiable answer is older than the formula and has no proof.</summary>
    public const string StaleAnswer = "CNF8005";

    /// <summary>An expected unsatisfiable answer needs a proof and has none.</summary>
    public const string ProofMissing = "CNF8006";

    /// <summary>There is no answer yet, or the answer is "unknown".</summary>
    public const string Undecided = CheckRecord.UndecidedCode;

    /// <summary>Two items would give an embedded or copied output the same name.</summary>
    public const string NameClash = "CNF8008";

    /// <summary>An item was added, or its file generated, after the formulas were preprocessed.</summary>
    public const string AddedTooLate = "CNF8009";

    /// <summary>A metadata name is nearly one of ours.</summary>
    public const string NearMiss = "CNF8010";

    /// <summary>An item has metadata about solving that cannot take effect.</summary>
    public const string IdleMetadata = "CNF8011";

    /// <summary>The outputs that would ship without a build are no longer those of the last build.</summary>
    public const string ChangedSinceBuild = "CNF8012";

    /// <summary>An item asks for a class in a project that is not in C#.</summary>
    public const string NotCSharp = "CNF8013";

    /// <summary>A model has lost products that its baseline has.</summary>
    public const string ProductsLost = "CNF8014";

    /// <summary>A model has products that its baseline does not.</summary>
    public const string ProductsGained = "CNF8015";

    /// <summary>A build has fewer checks than its minimum.</summary>
    public const string TooFewChecks = "CNF8016";

    /// <summary>A check passes because its constraints or assumptions cannot hold.</summary>
    public const string Vacuous = CheckRecord.VacuousCode;
}

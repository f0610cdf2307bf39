namespace CnfPrep.MSBuild.Items;

/// <summary>
/// The metadata that the tasks themselves read and set. <see cref="Protocol.Setting"/> has what they pass on.
/// </summary>
internal static class Metadata
{
    public const string FreezeFile = nameof(FreezeFile);
    public const string Attributes = nameof(Attributes);
    public const string Baseline = nameof(Baseline);
    public const string BaselineAttributes = nameof(BaselineAttributes);
    public const string AllowedChange = nameof(AllowedChange);
    public const string SampleFrom = nameof(SampleFrom);
    public const string Map = nameof(Map);
    public const string Reference = nameof(Reference);
    public const string ReferenceMap = nameof(ReferenceMap);
    public const string Proof = nameof(Proof);
    public const string Lrat = nameof(Lrat);
    public const string Stats = nameof(Stats);
    public const string Report = nameof(Report);
    public const string Threads = nameof(Threads);
    public const string Solve = nameof(Solve);
    public const string Expect = nameof(Expect);
    public const string SolverOutput = nameof(SolverOutput);
    public const string SolverProof = nameof(SolverProof);
    public const string Embed = nameof(Embed);
    public const string LogicalName = nameof(LogicalName);
    public const string CopyToOutputDirectory = nameof(CopyToOutputDirectory);
    public const string Link = nameof(Link);
    public const string RecursiveDir = nameof(RecursiveDir);

    public const string Source = nameof(Source);
    public const string OutputName = nameof(OutputName);
    public const string Stack = nameof(Stack);
    public const string Status = nameof(Status);
    public const string Checked = nameof(Checked);
    public const string Total = nameof(Total);
    public const string Optimal = nameof(Optimal);
    public const string ProofFile = nameof(ProofFile);
    public const string StatsFile = nameof(StatsFile);
    public const string ReportFile = nameof(ReportFile);
    public const string DiffFile = nameof(DiffFile);
    public const string CsvFile = nameof(CsvFile);
    public const string ClassFile = nameof(ClassFile);
    public const string Number = nameof(Number);
    public const string Features = nameof(Features);
    public const string DefineConstants = nameof(DefineConstants);
    public const string RefutationFile = nameof(RefutationFile);
    public const string LratFile = nameof(LratFile);

    /// <summary>Tells the targets which task decides a formula.</summary>
    public const string NextTask = "_CnfPrepNextTask";

    /// <summary>Tells the task that solves a circuit which of its properties belong to this shard.</summary>
    public const string Turn = "_CnfPrepTurn";

    /// <summary>A <see cref="Protocol.CheckRecord"/>, on its way to the summary.</summary>
    public const string Check = "_CnfPrepCheck";

    /// <summary>Whether that check's outcome came from a receipt or the store.</summary>
    public const string IsCached = "_CnfPrepIsCached";

    /// <summary>Tells the targets that a formula's outputs are copied.</summary>
    public const string IsCopied = "_CnfPrepIsCopied";

    /// <summary>The <see cref="RecursiveDir"/> of an item that another evaluation of the project found.</summary>
    public const string CarriedRecursiveDir = "_CnfPrepRecursiveDir";

    /// <summary>What identified a recorded result's files when it was recorded.</summary>
    public const string Fingerprint = "_CnfPrepFingerprint";
}

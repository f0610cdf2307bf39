using CnfPrep.MSBuild.Steps;

namespace CnfPrep.MSBuild.Items;

/// <summary>What a <c>Cnf</c> item asks of the build once it is preprocessed.</summary>
internal static class Intent
{
    public const string DefaultCopyMode = "PreserveNewest";

    public static readonly string[] CopyModes = ["Never", DefaultCopyMode, "Always", "IfDifferent"];

    public static bool IsCopied(SourceItem item) => item.Choice(Metadata.CopyToOutputDirectory, CopyModes) is not (null or "Never");

    /// <summary>The name of the task that decides the formula; null when none does.</summary>
    public static string? NextTask(SourceItem item)
    {
        var wantsAnswer = item.Flag(Metadata.Solve) | (Gate.ExpectationOf(item) is not null);
        return item.PathIn(Metadata.SolverOutput) is not null ? nameof(ReconstructModel) : wantsAnswer ? nameof(SolveCnf) : null;
    }
}

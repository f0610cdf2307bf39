using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Steps;

namespace CnfPrep.MSBuild.Items;

/// <summary>What a <c>Cnf</c> item asks of the build once it is preprocessed.</summary>
internal static class Intent
{
    public const string DefaultCopyMode = "PreserveNewest";

    public static readonly string[] CopyModes = ["Never", DefaultCopyMode, "Always", "IfDifferent"];

    public static bool IsCopied(SourceItem item) =>
        item.Choice(Metadata.CopyToOutputDirectory, CopyModes) is not (null or "Never");

    public static bool HasClass(SourceItem item) => item.Text(Setting.ClassName).Length > 0;

    /// <summary>A class loads its stack from the assembly, so it embeds that unless told not to.</summary>
    public static bool IsEmbedded(SourceItem item) =>
        item.Text(Metadata.Embed).Length > 0 ? item.Flag(Metadata.Embed) : HasClass(item);

    /// <summary>Whether its preprocessing serves something else than its gate.</summary>
    public static bool IsMoreThanGate(SourceItem item) =>
        IsEmbedded(item) || item.Flag(Setting.Analyze) || item.PathIn(Metadata.Baseline) is not null;

    /// <summary>Whether nothing but the embedded solver reads what is made of a circuit.</summary>
    public static bool IsOnlyChecked(SourceItem item) =>
        item.IsCircuit
        && NextTask(item) == nameof(SolveCnf)
        && !Asks(item, Setting.Solver)
        && !IsCopied(item)
        && !IsMoreThanGate(item);

    public static string ResourceName(SourceItem item, string outputName) =>
        item.Text(Metadata.LogicalName) is { Length: > 0 } name ? name : outputName + FormulaName.StackSuffix;

    public static bool Asks(SourceItem item, Setting setting) =>
        setting.Kind == SettingKind.Flag ? item.Flag(setting) : item.Text(setting).Length > 0;

    public static string SimplifiedSuffix(SourceItem item) => FormulaName.SimplifiedSuffixOf(item.SourcePath);

    /// <summary>The name of the task that decides the formula; null when none does.</summary>
    public static string? NextTask(SourceItem item)
    {
        var wantsAnswer = item.Flag(Metadata.Solve) | (ExpectGate.ExpectationOf(item) is not null);
        foreach (var setting in Setting.OfQuestion)
            wantsAnswer |= Asks(item, setting);
        return item.PathIn(Metadata.SolverOutput) is not null ? nameof(ReconstructModel)
            : wantsAnswer ? nameof(SolveCnf)
            : null;
    }
}

using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Steps;
using Microsoft.Build.Framework;

namespace CnfPrep.MSBuild.Records;

/// <summary>Gives the results of the last build again, for a run of MSBuild that must not build.</summary>
[MSBuildMultiThreadableTask]
public sealed class RecallCnfBuild : RecordTask
{
    /// <summary>As <see cref="CnfPrepTask.CopyDirectory"/>.</summary>
    [Required]
    public string CopyDirectory { get; set; } = "";

    /// <summary>Whether it is an error that outputs have changed since that build.</summary>
    public bool RequireIntact { get; set; }

    /// <summary>The results of preprocessing.</summary>
    [Output]
    public ITaskItem[] Formulas { get; private set; } = [];

    /// <summary>The models.</summary>
    [Output]
    public ITaskItem[] Models { get; private set; } = [];

    private protected override void Run()
    {
        var recorded = Record.Read();
        if (recorded is not null && RequireIntact)
        {
            foreach (var source in recorded.Where(result => !Record.IsIntact(result))
                .Select(result => result.SourcePath).Distinct())
            {
                StepLog.Error(source, BuildCodes.ChangedSinceBuild,
                    "This formula's outputs were changed or removed after the last build that succeeded, so they do "
                    + "not belong with "
                    + "the rest of it. Build again, or leave out --no-build.");
            }
        }

        var results = (recorded ?? FromReceipts()).Where(result => File.Exists(result.FullPath)).ToList();
        Formulas = [.. results.Where(result => !result.IsModel).Select(result => result.Derive(result.FullPath))];
        Models = [.. results.Where(result => result.IsModel).Select(result => result.Derive(result.FullPath))];
    }

    /// <summary>What can be told of a build that left no record, as those of release 0.1.0 do.</summary>
    private List<SourceItem> FromReceipts()
    {
        var suffix = Step.ReceiptSuffix(StepKind.Preprocess);
        var receipts = Directory.Exists(OutputFolder)
            ? Directory.GetFiles(OutputFolder, "*" + suffix, SearchOption.AllDirectories)
            : [];
        var formulas = FormulasByName();
        var results = new List<ITaskItem>();
        foreach (var receipt in receipts.OrderBy(path => path, StringComparer.Ordinal))
        {
            var name = Paths.Below(OutputFolder, receipt.Remove(receipt.Length - suffix.Length))!;
            var simplified = OutputPath(name, FormulaName.SimplifiedSuffix);
            var item = formulas.TryGetValue(name, out var formula)
                ? formula
                : Wrap([SourceItem.ForFile(simplified)])[0];
            var copyMode = Intent.IsCopied(item) ? item.Text(Metadata.CopyToOutputDirectory) : Intent.DefaultCopyMode;
            var wasCopied = File.Exists(
                Path.Combine(Paths.Resolve(ProjectDirectory, CopyDirectory), name + FormulaName.StackSuffix));
            (string, string?)[] shared =
            [
                (Metadata.OutputName, name),
                (Metadata.Stack, OutputPath(name, FormulaName.StackSuffix)),
                (Metadata.ProofFile, IfPresent(name, FormulaName.ProofSuffix)),
                (Metadata.StatsFile, IfPresent(name, FormulaName.StatsSuffix)),
                (Metadata.ReportFile, IfPresent(name, FormulaName.ReportSuffix)),
                (Metadata.IsCopied, wasCopied ? "true" : "false"),
                (Metadata.CopyToOutputDirectory, copyMode),
                (Metadata.NextTask, Intent.NextTask(item) ?? nameof(SolveCnf)),
            ];
            results.Add(item.Derive(simplified, shared));
            results.Add(item.Derive(
                OutputPath(name, DecidingTask.ModelSuffix), [.. shared, (Metadata.Status, Statuses.Satisfiable)]));
        }

        return Wrap([.. results]);
    }

    private string? IfPresent(string name, string suffix) =>
        File.Exists(OutputPath(name, suffix)) ? OutputPath(name, suffix) : null;
}

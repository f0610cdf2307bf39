using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Steps;
using Microsoft.Build.Framework;

namespace CnfPrep.MSBuild;

/// <summary>
/// Preprocesses formulas. Each result is a simplified formula, with <c>Source</c>, <c>Stack</c> and <c>Status</c> as
/// metadata.
/// </summary>
[MSBuildMultiThreadableTask]
public sealed class PreprocessCnf : CnfPrepTask
{
    private Shard _shard = new(text: null, []);

    /// <summary>
    /// An item with only the project-wide defaults. The package's targets pass it, and so tell the task that the
    /// metadata alone decides whether a formula is solved.
    /// </summary>
    public ITaskItem? Defaults { get; set; }

    /// <summary>Folders of built files. Sources that a <c>**</c> wildcard found by entering one are left out.</summary>
    public string[] BinDirectories { get; set; } = [];

    /// <summary>Such as <c>2/4</c>: only the second quarter of the gates is to be checked.</summary>
    public string? Shard { get; set; }

    private protected override IEnumerable<SourceItem> Items()
    {
        var items = Sources.Select(source => new SourceItem(source, ProjectFolder, Defaults)).ToList();
        if (OutputFolder is not null)
        {
            items = new BuildProducts(ProjectFolder, OutputFolder, Paths.ResolveAll(ProjectFolder, BinDirectories))
                .LeaveOutOf(items);
        }

        _shard = new Shard(Shard, items);
        foreach (var item in items)
        {
            if (_shard.LeavesToOthers(item))
                StepLog.Note(item, Outcome.Elsewhere, code: "", message: "");
            if (!_shard.LeavesToOthers(item) || Intent.IsMoreThanGate(item))
                yield return item;
            else
                _ = Names.Take(item);
        }
    }

    private protected override Step Plan(SourceItem item)
    {
        var name = Names.Take(item);
        var isShipped = Intent.IsEmbedded(item) | Intent.IsCopied(item);
        if (isShipped && name != Names.Preferred(item))
        {
            StepLog.Warning(
                item.FullPath,
                BuildCodes.NameClash,
                $"An earlier item has the name '{Names.Preferred(item)}', so this one is shipped as '{name}'. "
                + "Give one of them a Link.");
        }

        var check = new MetadataCheck(item, StepLog);
        check.WarnOfNearMisses();
        check.RefuseBadValues();
        if (Defaults is not null)
            check.WarnOfIdleMetadata();

        var step = new Step(StepKind.Preprocess, item, OutputFolder!, name);
        step.AddFormula(item.FullPath);
        step.AddPreprocessOptions();
        step.AddSettings(Setting.Analyze);
        if (Intent.IsOnlyChecked(item))
            step.Settings.Add(new(Setting.IsOnlyChecked, "true"));
        step.AddOutput(Role.Simplified, Intent.SimplifiedSuffix(item));
        step.AddOutput(Role.Stack, FormulaName.StackSuffix);
        step.AddOutput(Role.Proof, FormulaName.ProofSuffix, item.WantsProof);
        step.AddOutput(Role.Stats, FormulaName.StatsSuffix, item.Flag(Metadata.Stats));
        step.AddOutput(Role.Report, FormulaName.ReportSuffix, item.Flag(Metadata.Report));
        BaselineGate.Plan(step);

        // A model of the old formula must not outlive it, even when the build stops before the next task.
        step.AddDependents(DecidingTask.ModelSuffix, DecidingTask.RefutationSuffix, DecidingTask.LratSuffix);
        step.AddDependents(item.IsCircuit ? [DecidingTask.WitnessSuffix, DecidingTask.WaveformSuffix] : []);
        step.AddCopies(CopyFolder, Intent.SimplifiedSuffix(item), FormulaName.StackSuffix, DecidingTask.ModelSuffix);
        if (Defaults is not null && Intent.NextTask(item) is null)
            step.SatisfiableNote = ", and Solve=\"true\" gives a model";
        return step;
    }

    private protected override ITaskItem Conclude(Step step)
    {
        BaselineGate.Judge(step, StepLog);
        return step.Item.Derive(
            step.Outputs[Role.Simplified],
            (Metadata.Source, step.Item.FullPath),
            (Metadata.OutputName, step.Name),
            (Metadata.Stack, step.Outputs[Role.Stack]),
            (Metadata.Status, step.Status),
            (Metadata.ProofFile, step.WrittenPath(Role.Proof)),
            (Metadata.StatsFile, step.WrittenPath(Role.Stats)),
            (Metadata.ReportFile, step.WrittenPath(Role.Report)),
            (Metadata.DiffFile, step.WrittenPath(Role.Diff)),
            (Metadata.LogicalName, Intent.ResourceName(step.Item, step.Name)),
            (Metadata.Embed, Intent.IsEmbedded(step.Item) ? "true" : "false"),
            (Metadata.IsCopied, Intent.IsCopied(step.Item) ? "true" : "false"),
            (Metadata.Turn, _shard.TurnWithin(step.Item)),
            (Metadata.NextTask, _shard.LeavesToOthers(step.Item) ? null : Intent.NextTask(step.Item)));
    }
}

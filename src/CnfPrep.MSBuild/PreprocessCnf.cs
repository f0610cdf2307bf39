using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Steps;
using Microsoft.Build.Framework;

namespace CnfPrep.MSBuild;

/// <summary>Preprocesses formulas. Each result is a simplified formula, with <c>Source</c>, <c>Stack</c> and <c>Status</c> as metadata.</summary>
[MSBuildMultiThreadableTask]
public sealed class PreprocessCnf : CnfPrepTask
{
    private protected override Step Plan(SourceItem item)
    {
        var name = Names.Take(item);
        var isShipped = item.Flag(Metadata.Embed) | IsCopied(item);
        if (isShipped && name != Names.Preferred(item))
            StepLog.Warning(item.FullPath, BuildCodes.NameClash, $"An earlier item has the name '{Names.Preferred(item)}', so this one is shipped as '{name}'. Give one of them a Link.");
        // A misspelt value should not have to wait for a long run.
        _ = NextTask(item);

        var step = new Step(StepKind.Preprocess, item, OutputFolder!, name);
        step.AddInput(Role.Formula, item.FullPath);
        step.AddPreprocessOptions();
        step.AddOutput(Role.Simplified, FormulaName.SimplifiedSuffix);
        step.AddOutput(Role.Stack, FormulaName.StackSuffix);
        step.AddOutput(Role.Proof, FormulaName.ProofSuffix, item.Flag(Metadata.Proof));
        step.AddOutput(Role.Stats, FormulaName.StatsSuffix, item.Flag(Metadata.Stats));
        step.AddOutput(Role.Report, FormulaName.ReportSuffix, item.Flag(Metadata.Report));
        // A model of the old formula must not outlive it, even when the build stops before the next task.
        step.AddDependents(DecidingTask.ModelSuffix, DecidingTask.RefutationSuffix);
        return step;
    }

    private protected override ITaskItem Conclude(Step step) => step.Item.Derive(
        step.Outputs[Role.Simplified],
        (Metadata.Source, step.Item.FullPath),
        (Metadata.OutputName, step.Name),
        (Metadata.Stack, step.Outputs[Role.Stack]),
        (Metadata.Status, step.Status),
        (Metadata.ProofFile, step.WrittenPath(Role.Proof)),
        (Metadata.StatsFile, step.WrittenPath(Role.Stats)),
        (Metadata.ReportFile, step.WrittenPath(Role.Report)),
        (Metadata.LogicalName, step.Item.Text(Metadata.LogicalName) is { Length: > 0 } name ? name : step.Name + FormulaName.StackSuffix),
        (Metadata.Embed, step.Item.Flag(Metadata.Embed) ? "true" : "false"),
        (Metadata.IsCopied, IsCopied(step.Item) ? "true" : "false"),
        (Metadata.NextTask, NextTask(step.Item)));

    private static bool IsCopied(SourceItem item) =>
        item.Choice(Metadata.CopyToOutputDirectory, "Never", "PreserveNewest", "Always", "IfDifferent") is not (null or "Never");

    private static string? NextTask(SourceItem item)
    {
        var wantsAnswer = item.Flag(Metadata.Solve) | (Gate.ExpectationOf(item) is not null);
        return item.PathIn(Metadata.SolverOutput) is not null ? nameof(ReconstructModel) : wantsAnswer ? nameof(SolveCnf) : null;
    }
}

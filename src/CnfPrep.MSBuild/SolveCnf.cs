using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Steps;
using Microsoft.Build.Framework;

namespace CnfPrep.MSBuild;

/// <summary>
/// Solves the results of <see cref="PreprocessCnf"/>, stack files or formulas, with the embedded solver or the command
/// in <c>Solver</c>.
/// </summary>
[MSBuildMultiThreadableTask]
public sealed class SolveCnf : DecidingTask
{
    private protected override Step Plan(SourceItem item)
    {
        var isStack = item.FullPath.EndsWith(FormulaName.StackSuffix, StringComparison.OrdinalIgnoreCase);
        var step = PlanDecision(StepKind.Solve, item, isStack);
        step.AddSettings(Setting.OfSolving);
        if (!step.Inputs.ContainsKey(Role.Stack))
            step.AddPreprocessOptions();
        return step;
    }

    private protected override bool IsCurrent(Step step) => true;

    // A solver that ran out of time may finish on another day.
    private protected override bool IsFinal(Step step) => step.Status != Statuses.Unknown && step.CutShort is null;
}

using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Steps;
using Microsoft.Build.Framework;

namespace CnfPrep.MSBuild;

/// <summary>
/// What the tasks that decide a formula share. Each result has <c>Status</c> and <c>Checked</c> as metadata,
/// and names the model's file, which exists when the status is <c>Satisfiable</c>.
/// </summary>
public abstract class DecidingTask : CnfPrepTask
{
    internal const string ModelSuffix = ".model";
    internal const string RefutationSuffix = ".refutation.drat";
    internal const string LratSuffix = ".refutation.lrat";
    internal const string WitnessSuffix = ".aiw";
    internal const string WaveformSuffix = ".vcd";

    private protected DecidingTask()
    {
    }

    /// <summary>
    /// A step for a result of <see cref="PreprocessCnf"/>, or for a stack or a formula given by hand.
    /// </summary>
    private protected Step PlanDecision(string kind, SourceItem item, bool isStack)
    {
        var check = new MetadataCheck(item, StepLog);
        check.RefuseBadValues();
        // PreprocessCnf has said so for its own results.
        if (item.PathIn(Metadata.Stack) is null)
            check.WarnOfNearMisses();

        var stack = item.PathIn(Metadata.Stack) ?? (isStack ? item.FullPath : null);
        var step = stack is not null && OutputFolder is null
            ? new Step(kind, item, Path.GetDirectoryName(stack), FormulaName.Of(Path.GetFileName(stack)))
            : new Step(
                kind,
                item,
                OutputFolder!,
                item.PathIn(Metadata.Stack) is not null && item.Text(Metadata.OutputName) is { Length: > 0 } name
                    ? name
                    : Names.Take(item));
        step.AddFormula(stack is null ? item.FullPath : item.PathIn(Metadata.Source));
        step.AddInput(Role.Stack, stack);
        step.AddInput(Role.Proof, item.PathIn(Metadata.ProofFile));
        step.AddSettings(Setting.Format, Setting.BinaryProof);
        if (ExpectGate.ExpectationOf(item) == Statuses.Satisfiable)
            step.Settings.Add(new(Setting.WantsReasons, "true"));
        if (ExpectGate.ExpectationOf(item) == Statuses.Unsatisfiable)
            step.AddSettings(item.Flag(Setting.CheckVacuity) ? [.. Setting.OfGate, Setting.Property] : [Setting.Show]);
        if (item.Text(Metadata.Turn) is { Length: > 0 } turn)
            step.Settings.Add(new(Setting.Turn, turn));
        step.AddOutput(Role.Model, ModelSuffix);
        if (item.IsCircuit && kind == StepKind.Solve)
        {
            step.AddOutput(Role.Witness, WitnessSuffix);
            step.AddOutput(Role.Waveform, WaveformSuffix);
        }

        step.AddOutput(Role.Refutation, RefutationSuffix, item.WantsProof);
        step.AddOutput(Role.Lrat, LratSuffix, item.Flag(Metadata.Lrat));
        step.AddCopies(CopyFolder, ModelSuffix);
        return step;
    }

    /// <summary>Whether the answer is known to be about the formula as it is now.</summary>
    private protected abstract bool IsCurrent(Step step);

    private protected override ITaskItem Conclude(Step step) => step.Item.Derive(
        step.Outputs[Role.Model],
        (Metadata.OutputName, step.Name),
        (Metadata.Status, new ExpectGate(step, StepLog).Judge(IsCurrent(step))),
        (Metadata.Checked, ExpectGate.IsChecked(step) ? "true" : "false"),
        (Metadata.Total, step.FactOf(Fact.Total)),
        (Metadata.Optimal, step.FactOf(Fact.Optimal)),
        (Metadata.RefutationFile, step.WrittenPath(Role.Refutation)),
        (Metadata.LratFile, step.WrittenPath(Role.Lrat)));
}

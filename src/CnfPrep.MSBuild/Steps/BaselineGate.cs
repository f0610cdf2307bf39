using System.Globalization;
using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.MSBuild.Steps;

/// <summary>
/// Holds what a change has done to a model against <c>AllowedChange</c>. It runs in every build, so a gate that failed
/// fails again without comparing again.
/// </summary>
internal static class BaselineGate
{
    private const string None = nameof(None);
    private const string More = nameof(More);
    private const string Fewer = nameof(Fewer);
    private const string Any = nameof(Any);

    public static void Plan(Step step)
    {
        var baseline = step.Item.PathIn(Metadata.Baseline);
        step.AddOutput(Role.Diff, ".diff.json", wanted: baseline is not null);
        if (baseline is null)
            return;
        _ = AllowedBy(step.Item);
        var attributes = step.Item.PathIn(Metadata.BaselineAttributes);
        if (Paths.AreSame(baseline, step.Item.FullPath) && attributes == step.Item.PathIn(Metadata.Attributes))
        {
            throw new BuildException(
                BuildCodes.BadValue,
                "Baseline names the model itself, so no change could fail. Name a copy of its released version.");
        }

        step.AddInput(Role.Baseline, baseline);
        step.AddInput(Role.BaselineAttributes, attributes);
        step.AddSettings(Setting.Rename);
    }

    public static void Judge(Step step, StepLog log)
    {
        if (!step.Inputs.ContainsKey(Role.Baseline))
            return;
        var allowed = AllowedBy(step.Item);
        if (allowed == Any)
            return;
        CheckRecord?[] refusals =
        [
            allowed is None or More ? Refusal(step, Fact.Lost, BuildCodes.ProductsLost) : null,
            allowed is None or Fewer ? Refusal(step, Fact.Gained, BuildCodes.ProductsGained) : null,
        ];
        var pass = new CheckRecord(step.Item.Label, Metadata.Baseline, Outcome.Proved, "The change is allowed.");
        foreach (var check in refusals.OfType<CheckRecord>().DefaultIfEmpty(pass))
            log.Judge(step, check);
    }

    private static CheckRecord? Refusal(Step step, string fact, string code)
    {
        if (step.FactOf(fact) is not { } change)
            return null;
        var fields = Fields.Split(change);
        var message = $"{fields[2]} If that is intended, renew the Baseline or set AllowedChange.";
        return new CheckRecord(step.Item.Label, Metadata.Baseline, Outcome.Failed, message)
        {
            Code = code,
            File = Paths.Beside(step.Item.SourcePath, fields[0]),
            Line = int.Parse(fields[1], CultureInfo.InvariantCulture),
        };
    }

    private static string AllowedBy(SourceItem item) =>
        item.Choice(Metadata.AllowedChange, None, More, Fewer, Any) ?? More;
}

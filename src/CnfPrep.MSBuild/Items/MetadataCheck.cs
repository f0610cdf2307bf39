using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Steps;

namespace CnfPrep.MSBuild.Items;

/// <summary>Finds the metadata of an item that would otherwise be ignored in silence.</summary>
internal sealed class MetadataCheck(SourceItem item, StepLog log)
{
    /// <summary>
    /// Checks the values that only a later task reads, since that task may run much later or not at all.
    /// </summary>
    public void RefuseBadValues()
    {
        _ = Intent.NextTask(item);
        _ = item.Choice(Setting.Format, Setting.Format.Allowed);
        _ = item.Seconds(Setting.Timeout);
    }

    public void WarnOfNearMisses()
    {
        foreach (var name in item.MetadataNames)
        {
            if (NearMisses.MeantBy(name, item.Text(name)) is { } meant && !item.SetsItself(meant))
            {
                log.Warning(
                    item.SourcePath,
                    BuildCodes.NearMiss,
                    $"The metadata {name} means nothing to CnfPrep. Did you mean {meant}?");
            }
        }
    }

    /// <summary>Warns where the item suggests that an answer is found or checked in a way that it is not.</summary>
    public void WarnOfIdleMetadata()
    {
        var next = Intent.NextTask(item);
        if (next != nameof(ReconstructModel))
            WarnIfSet(Metadata.SolverProof, "the item has no SolverOutput. Name the solver's answer there");
        if (next == nameof(SolveCnf) || item.Choice(Metadata.Solve, "true", "false") == "false")
            return;

        var reason = next is null
            ? "the formula is not solved. Set Solve=\"true\" or Expect, or Solve=\"false\" if that is intended"
            : "SolverOutput takes the place of solving. "
            + "Remove one of the two, or set Solve=\"false\" if that is intended";
        WarnIfSet(Setting.Solver, reason);
        WarnIfSet(Setting.Timeout, reason);
        var asked = Setting.OfQuestion.Where(setting => setting != Setting.Assume && Intent.Asks(item, setting));
        foreach (var setting in asked)
            WarnIfSet(setting, reason);
    }

    private void WarnIfSet(string name, string reason)
    {
        if (item.SetsItself(name))
            log.Warning(item.SourcePath, BuildCodes.IdleMetadata, $"{name} has no effect, because {reason}.");
    }
}

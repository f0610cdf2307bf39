using CnfPrep.Jobs;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Jobs;

/// <summary>A build's step that preprocesses a formula, and compares it with its baseline if it has one.</summary>
internal static class PreprocessingStep
{
    public static StepOutcome Run(JobStep step, FrontEnd frontEnd)
    {
        var request = step.Request() with
        {
            Simplified = step.Output(Role.Simplified),
            Stack = step.Output(Role.Stack),
            Proof = step.Output(Role.Proof),
            Stats = step.Output(Role.Stats),
            Report = step.Output(Role.Report),
            Baseline = step.Input(Role.Baseline) is { } baseline ? new(baseline, step.Settings.Diffing) : null,
            Diff = step.Output(Role.Diff),
        };

        // A check that goes step by step simplifies as it goes, and never reads the whole unrolling.
        if (step.Text(Setting.IsOnlyChecked).Flag() && request.Formula.ReadDesign(frontEnd.Cancellation).Depth > 1)
            request = request with { Options = request.Options with { Budget = request.Options.Budget ?? 0 } };

        var run = PreprocessOperation.Run(request, frontEnd);
        var status = run.Notes.Status;
        var decided = status switch
        {
            SolveStatus.Satisfiable => "; that decides it: satisfiable",
            SolveStatus.Unsatisfiable => "; that decides it: unsatisfiable, not yet checked by a proof",
            _ => "",
        };
        List<string[]> facts = [[Fact.Status, status.ToString()]];
        if (run.Diff?.Lost is { } lost)
            facts.Add([Fact.Lost, Placed(lost, isLoss: true, step.Source)]);
        if (run.Diff?.Gained is { } gained)
            facts.Add([Fact.Gained, Placed(gained, isLoss: false, step.Source)]);
        var compared = run.Diff is null ? "" : $"; it has {DiffWording.Against(run.Diff.Verdict)} its baseline";
        return new StepOutcome(
            run.CameFromStore,
            $"{Summary.Line(run.Notes.Statistics)}, {Summary.Provenance(run)}{compared}{decided}",
            [.. facts]);
    }

    /// <summary>A loss belongs to the rule that causes it, and to a constraint rather than to the tree.</summary>
    private static string Placed(ProductChange change, bool isLoss, string source)
    {
        var folder = Path.GetDirectoryName(source);
        var rule = change.Rules.Where(rule => isLoss && rule.File is not null)
            .OrderBy(rule => rule.Kind != RuleKind.Constraint)
            .FirstOrDefault(rule => File.Exists(Path.Join(folder, rule.File)));
        var sentences = DiffWording.Lines(change, isLoss).Select(line => line.Trim().TrimEnd('.') + ".");
        return Fields.Join(rule?.File ?? Path.GetFileName(source), $"{rule?.Line ?? 0}", string.Join(' ', sentences));
    }
}

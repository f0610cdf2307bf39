using System.Globalization;
using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Steps;
using Microsoft.Build.Framework;
using static System.FormattableString;

namespace CnfPrep.MSBuild;

/// <summary>
/// Sums a project's checks up, holds them against its minimum, and has the results for CI written. Its source is the
/// project. Only the package's own targets call it.
/// </summary>
[MSBuildMultiThreadableTask]
public sealed class ReportCnfChecks : CnfPrepTask
{
    private const string Name = "checks";

    private readonly List<CheckRecord> _checks = [];

    /// <summary>The <see cref="CnfPrepTask.Checks"/> of the other tasks.</summary>
    public ITaskItem[] Outcomes { get; set; } = [];

    /// <summary>The project's formulas, which no result may replace.</summary>
    public ITaskItem[] Formulas { get; set; } = [];

    /// <summary>The fewest checks that pass.</summary>
    public string? Minimum { get; set; }

    /// <summary>Files for JUnit XML and SARIF.</summary>
    public string[] ResultFiles { get; set; } = [];

    /// <inheritdoc/>
    public override bool Execute()
    {
        _checks.AddRange(Outcomes.Select(RecordIn));
        var (proved, failed) = (CountOf(Outcome.Proved), CountOf(Outcome.Failed));
        var (undecided, elsewhere) = (CountOf(Outcome.Undecided), CountOf(Outcome.Elsewhere));
        var cached = Outcomes.Count(item =>
            item.GetMetadata(Metadata.IsCached) == "true" && RecordIn(item).Outcome != Outcome.Elsewhere);
        StepLog.Guard(item: null, () => RequireMinimum(proved + failed + elsewhere));
        if (ResultFiles.Length > 0)
            base.Execute();
        Log.LogMessage(
            MessageImportance.High,
            "{0}",
            Invariant($"CnfPrep checks: {proved} proved, {failed} failed, {undecided} undecided, {cached} cached")
            + (elsewhere > 0 ? Invariant($", and {elsewhere} left to other shards.") : "."));
        return !Log.HasLoggedErrors;
    }

    private protected override Step Plan(SourceItem item)
    {
        var step = new Step(StepKind.Results, item, OutputFolder!, Name);
        var inputs = Formulas.SelectMany(formula => new SourceItem(formula, ProjectFolder).InputPaths).ToList();
        var paths = Paths.ResolveAll(ProjectFolder, [.. ResultFiles.SelectMany(list => list.Split(';'))]);
        foreach (var path in paths.Distinct())
        {
            if (inputs.Exists(input => Paths.AreSame(input, path)))
                throw new BuildException(BuildCodes.BadValue, $"CnfPrepResults would replace the input {path}.");
            Directory.CreateDirectory(Paths.Parent(path));
            step.Outputs[Invariant($"{Role.Results} {step.Outputs.Count + 1}{Path.GetExtension(path)}")] = path;
        }

        var list = Path.Combine(Directory.CreateDirectory(OutputFolder!).FullName, Name + ".receipt");
        File.WriteAllLines(list, _checks.Select(check => check.ToString()), Fields.Utf8);
        step.AddInput(Role.Checks, list);
        return step;
    }

    private protected override ITaskItem Conclude(Step step) => SourceItem.ForFile(step.Inputs[Role.Checks]);

    private static CheckRecord RecordIn(ITaskItem item) => CheckRecord.Parse(item.GetMetadata(Metadata.Check));

    private int CountOf(Outcome outcome) => _checks.Count(check => check.Outcome == outcome);

    private void RequireMinimum(int count)
    {
        if (Minimum?.Trim() is not { Length: > 0 } text)
            return;
        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var minimum))
        {
            throw new BuildException(
                BuildCodes.BadValue, $"CnfPrepMinimumChecks cannot be '{text}'. Use a whole number.");
        }

        if (count >= minimum)
            return;
        var project = new SourceItem(Sources[0], ProjectFolder);
        var message =
            Invariant($"CnfPrepMinimumChecks is {minimum}, and the number of checks that were decided is {count}. ")
            + "Unless an earlier error stopped them, see that each wildcard matches files and each item has an Expect.";
        _checks.Add(new CheckRecord(project.Label, "CnfPrepMinimumChecks", Outcome.Failed, message)
        {
            Code = BuildCodes.TooFewChecks,
            File = project.FullPath,
        });
        StepLog.Error(project.FullPath, BuildCodes.TooFewChecks, message);
    }
}

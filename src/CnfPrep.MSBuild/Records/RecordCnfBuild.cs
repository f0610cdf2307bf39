using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Steps;
using Microsoft.Build.Framework;

namespace CnfPrep.MSBuild.Records;

/// <summary>
/// Ends a build: records its results, and points out the formulas that came too late to be among them.
/// </summary>
[MSBuildMultiThreadableTask]
public sealed class RecordCnfBuild : RecordTask, IIncrementalTask
{
    /// <summary>The results of preprocessing, and the models.</summary>
    public ITaskItem[] Results { get; set; } = [];

    /// <summary>The items that were there when the formulas were preprocessed.</summary>
    public ITaskItem[] Seen { get; set; } = [];

    /// <inheritdoc/>
    public bool FailIfNotIncremental { get; set; }

    private protected override void Run()
    {
        var seen = new HashSet<string>(Wrap(Seen).Select(item => item.FullPath));
        foreach (var late in FormulasByName().Values.Where(item => seen.Add(item.FullPath)))
        {
            StepLog.Warning(late.FullPath, BuildCodes.AddedTooLate,
                "This formula was added or generated after the others were preprocessed, so this build left it out. "
                + "Name the target that does so in the property PreprocessCnfDependsOn.");
        }

        // -question changes nothing, and the tasks that do the work have answered it.
        if (!FailIfNotIncremental)
            Save(Wrap(Results));
    }

    private void Save(List<SourceItem> results)
    {
        var path = Record.FilePath;
        if (results.Count > 0)
        {
            var text = Record.TextFor(results);
            if (!File.Exists(path) || IsOlderThanAnInput(results) || File.ReadAllText(path, Fields.Utf8) != text)
                File.WriteAllText(path, text, Fields.Utf8);
        }
        else if (File.Exists(path))
        {
            File.Delete(path);
        }
    }

    // Visual Studio compares the inputs' times with the record's, since a touched input changes no other output.
    private bool IsOlderThanAnInput(List<SourceItem> results)
    {
        var recorded = File.GetLastWriteTimeUtc(Record.FilePath);
        return results.SelectMany(result => InputsOf(result.Text(Metadata.OutputName), result))
            .Any(input => File.GetLastWriteTimeUtc(input) > recorded);
    }
}

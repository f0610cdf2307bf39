using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Steps;
using Microsoft.Build.Framework;

namespace CnfPrep.MSBuild.Records;

/// <summary>
/// Says which files a build would read, write and copy, for Visual Studio and <c>dotnet watch</c>. It writes nothing.
/// </summary>
[MSBuildMultiThreadableTask]
public sealed class DescribeCnfBuild : RecordTask
{
    private const string Watch = nameof(Watch);

    private readonly List<ITaskItem> _inputs = [];
    private readonly List<ITaskItem> _outputs = [];
    private readonly List<ITaskItem> _copies = [];

    /// <summary>The files that a build reads. <c>Watch</c> says whether an edit should start one.</summary>
    [Output]
    public ITaskItem[] Inputs => [.. _inputs];

    /// <summary>The files that every build leaves.</summary>
    [Output]
    public ITaskItem[] Outputs => [.. _outputs];

    /// <summary>The files that are copied, with <c>TargetPath</c> and <c>CopyToOutputDirectory</c>.</summary>
    [Output]
    public ITaskItem[] Copies => [.. _copies];

    private protected override void Run()
    {
        var formulas = FormulasByName();
        foreach (var formula in formulas)
        {
            // A build that rewrites a watched file would start the next one.
            var isGenerated = Paths.Holds(Paths.Parent(OutputFolder), formula.Value.FullPath)
                && !Paths.Holds(Paths.Parent(OutputFolder), ProjectDirectory);
            var isUnwanted = formula.Value.Text(Watch).Equals("false", StringComparison.OrdinalIgnoreCase);
            Describe(formula.Key, formula.Value, isWatched: !isGenerated && !isUnwanted);
        }

        // No generator may run now, so the items that targets add are known only from the last build.
        foreach (var result in Record.Read() ?? [])
        {
            var name = result.Text(Metadata.OutputName);
            if (!result.IsModel && !formulas.ContainsKey(name) && File.Exists(result.SourcePath))
                Describe(name, result, isWatched: false);
        }
    }

    private static string[] CopiedSuffixes(SourceItem item)
    {
        try
        {
            if (!Intent.IsCopied(item))
                return [];
            return Intent.NextTask(item) is null || ExpectGate.ExpectationOf(item) == Statuses.Unsatisfiable
                ? [Intent.SimplifiedSuffix(item), FormulaName.StackSuffix]
                : [Intent.SimplifiedSuffix(item), FormulaName.StackSuffix, DecidingTask.ModelSuffix];
        }
        catch (BuildException)
        {
            // The build reports a misspelt value. An error here would take the editor's references away.
            return [];
        }
    }

    private void Describe(string name, SourceItem item, bool isWatched)
    {
        foreach (var path in InputsOf(name, item))
        {
            var input = SourceItem.ForFile(Paths.Below(ProjectDirectory, path) ?? path);
            input.SetMetadataValueLiteral(Watch, isWatched ? "true" : "false");
            _inputs.Add(input);
        }

        _outputs.Add(SourceItem.ForFile(OutputPath(name, Intent.SimplifiedSuffix(item))));
        _outputs.Add(SourceItem.ForFile(OutputPath(name, FormulaName.StackSuffix)));
        foreach (var suffix in CopiedSuffixes(item))
        {
            var copy = SourceItem.ForFile(OutputPath(name, suffix));
            copy.SetMetadataValueLiteral("TargetPath", name + suffix);
            copy.SetMetadataValueLiteral(Metadata.CopyToOutputDirectory, item.Text(Metadata.CopyToOutputDirectory));
            _copies.Add(copy);
        }
    }
}

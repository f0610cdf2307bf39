using CnfPrep.MSBuild.Items;
using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Steps;
using Microsoft.Build.Framework;

namespace CnfPrep.MSBuild.Records;

/// <summary>
/// The file that lists the results of the last build that succeeded, with their metadata.
/// Its paths are relative, so that a build on one machine can be published on another.
/// </summary>
internal sealed class BuildRecord(string projectFolder, string outputFolder)
{
    public const string FileName = "build.receipt";

    private const string ItemLine = "item";
    private const string MetadataLine = "metadata";
    private const string PathLine = "path";
    private const string EndLine = "end";

    private static readonly string[] PathNames =
    [
        Metadata.Source, Metadata.Stack, Metadata.ProofFile,
        Metadata.StatsFile, Metadata.ReportFile, Metadata.RefutationFile,
        Metadata.LratFile,
    ];

    public string FilePath { get; } = Path.Combine(outputFolder, FileName);

    public string TextFor(IEnumerable<SourceItem> results) =>
        string.Concat(results.SelectMany(LinesFor).Append([EndLine]).Select(line => Fields.Join(line) + "\n"));

    /// <summary>The recorded results; null when there is no whole record.</summary>
    public List<SourceItem>? Read()
    {
        var lines = File.Exists(FilePath)
            ? Array.ConvertAll(File.ReadAllLines(FilePath, Fields.Utf8), Fields.Split)
            : [];
        if (lines.Length < 2 || lines[0][0] != ItemLine || lines[lines.Length - 1][0] != EndLine)
            return null;

        var items = new List<ITaskItem2>();
        foreach (var line in lines.Take(lines.Length - 1))
        {
            if (line.Length != 3)
                return null;
            if (line[0] == ItemLine)
                items.Add(SourceItem.ForFile(Path.Combine(outputFolder, line[1])));

            var item = items[items.Count - 1];
            if (line[0] == ItemLine)
                item.SetMetadataValueLiteral(Metadata.Fingerprint, line[2]);
            else if (line[0] == PathLine)
                item.SetMetadataValueLiteral(line[1], Path.GetFullPath(Path.Combine(BaseOf(line[1]), line[2])));
            else
                item.SetMetadata(line[1], line[2]);
        }

        return items.ConvertAll(item => new SourceItem(item, projectFolder));
    }

    /// <summary>Whether a recorded result's files are still those that the build made.</summary>
    public bool IsIntact(SourceItem result) => result.Text(Metadata.Fingerprint) == FingerprintOf(result);

    // A receipt holds the hashes of its outputs and goes before they do, so it stands for files that may be too large
    // to read twice.
    private string FingerprintOf(SourceItem result)
    {
        var receipt = Path.Combine(
            outputFolder, result.Text(Metadata.OutputName) + Step.ReceiptSuffix(StepKind.Preprocess));
        return File.Exists(result.FullPath) ? new FileHashes()[result.IsModel ? result.FullPath : receipt] ?? "" : "";
    }

    private IEnumerable<string[]> LinesFor(SourceItem result)
    {
        yield return [ItemLine, Paths.Below(outputFolder, result.FullPath) ?? result.FullPath, FingerprintOf(result)];
        foreach (var name in result.MetadataNames.Where(name => result.Text(name).Length > 0 && !IsProvenance(name)))
        {
            yield return PathNames.Contains(name)
                ? [PathLine, name, Paths.Below(BaseOf(name), result.Text(name)) ?? result.Text(name)]
                : [MetadataLine, name, result.EscapedText(name)];
        }
    }

    // These say how an item reached the task, which differs between a first build and a second.
    private static bool IsProvenance(string name) =>
        name is "OriginalItemSpec" or Metadata.CarriedRecursiveDir
            || name.StartsWith("MSBuildSource", StringComparison.Ordinal);

    private string BaseOf(string pathName) => pathName == Metadata.Source ? projectFolder : outputFolder;
}

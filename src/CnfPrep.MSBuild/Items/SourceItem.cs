using System.Globalization;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace CnfPrep.MSBuild.Items;

/// <summary>An item that a task was given, with its metadata read as values.</summary>
/// <param name="item">The item.</param>
/// <param name="projectFolder">What its paths are relative to.</param>
/// <param name="defaults">An item that has only the project-wide defaults.</param>
internal sealed class SourceItem(ITaskItem item, string projectFolder, ITaskItem? defaults = null)
{
    // The tool's limit, which is about the longest that a timer can wait.
    private const int MaxSeconds = 4_000_000;

    private static readonly string[] InputMetadata =
    [
        Metadata.Attributes, Metadata.FreezeFile, Metadata.SolverOutput, Metadata.SolverProof, Metadata.Baseline,
        Metadata.BaselineAttributes, Metadata.SampleFrom,
    ];

    private static readonly string[] CircuitMetadata = [Metadata.Map, Metadata.Reference, Metadata.ReferenceMap];

    public string FullPath { get; } = Path.GetFullPath(Path.Combine(projectFolder, item.ItemSpec));

    /// <summary>The user's own file: this one, or the one that it was made from.</summary>
    public string SourcePath => PathIn(Metadata.Source) ?? FullPath;

    /// <summary>What the log calls it.</summary>
    public string Label => Paths.Below(projectFolder, SourcePath) ?? SourcePath;

    /// <summary>The folders that a <c>**</c> wildcard matched.</summary>
    public string RecursiveDir =>
        Text(Metadata.CarriedRecursiveDir) is { Length: > 0 } carried ? carried : Text(Metadata.RecursiveDir);

    /// <summary>The user's files that a build reads for this item, whether or not they are there.</summary>
    public IEnumerable<string> InputPaths =>
        InputMetadata.Concat(IsCircuit ? CircuitMetadata : []).Select(PathIn).OfType<string>().Prepend(SourcePath);

    /// <summary>Only a circuit has its metadata read, since a project may use those names for its own ends.</summary>
    public bool IsCircuit => Protocol.FormulaName.IsCircuit(SourcePath);

    /// <summary>Whether this is the result of a task that decides a formula.</summary>
    public bool IsModel => FullPath.EndsWith(DecidingTask.ModelSuffix, StringComparison.Ordinal);

    /// <summary>The names of the metadata that is not built into MSBuild, in a fixed order.</summary>
    public IEnumerable<string> MetadataNames =>
        item.CloneCustomMetadata().Keys.Cast<string>().OrderBy(name => name, StringComparer.Ordinal);

    public bool WantsProof => Flag(Metadata.Proof) | Flag(Metadata.Lrat);

    public string Text(string name) => item.GetMetadata(name).Trim();

    public string EscapedText(string name) => ((ITaskItem2)item).GetMetadataValueEscaped(name);

    /// <summary>Whether the metadata has a value other than the project-wide default.</summary>
    public bool SetsItself(string name) =>
        Text(name) is { Length: > 0 } text
            && !text.Equals(defaults?.GetMetadata(name).Trim(), StringComparison.OrdinalIgnoreCase);

    public string? PathIn(string name) => Paths.Resolve(projectFolder, Text(name));

    public IEnumerable<string> List(string name) => ListText.Split(EscapedText(name));

    public bool Flag(string name) => Choice(name, "true", "false") == "true";

    /// <summary>One of the choices as it is spelt here, or null when the metadata is empty.</summary>
    public string? Choice(string name, params string[] choices) =>
        Text(name) is { Length: > 0 } text
            ? Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
                ?? throw new BuildException(
                    BuildCodes.BadValue, $"{name} cannot be '{text}'. Use one of: {string.Join(", ", choices)}.")
            : null;

    public int? Count(string name) =>
        Text(name) is not { Length: > 0 } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count > 0 ? count
        : throw new BuildException(BuildCodes.BadValue, $"{name} cannot be '{text}'. Use a whole number from 1.");

    public double? Seconds(string name)
    {
        if (Text(name) is not { Length: > 0 } text)
            return null;
        var isNumber = double.TryParse(
            text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var seconds);
        return isNumber && seconds is > 0 and <= MaxSeconds
            ? seconds
            : throw new BuildException(
                BuildCodes.BadValue, $"{name} cannot be '{text}'. Use seconds above 0 and up to {MaxSeconds}.");
    }

    /// <summary>
    /// An item for a file made from this one. It inherits the metadata, so that later tasks see the user's options.
    /// </summary>
    public ITaskItem Derive(string path, params (string Name, string? Value)[] metadata)
    {
        var derived = ForFile(path);
        item.CopyMetadataTo(derived);
        derived.SetMetadataValueLiteral(Metadata.Source, SourcePath);
        foreach (var (name, value) in metadata)
            derived.SetMetadataValueLiteral(name, value ?? "");
        return derived;
    }

    /// <summary>An item for a path taken literally: MSBuild expects the text of an item to be escaped.</summary>
    public static ITaskItem2 ForFile(string path) =>
        new TaskItem(string.Concat(path.Select(c => "%*?@$();'".IndexOf(c) >= 0 ? Uri.HexEscape(c) : c.ToString())));
}

using System.Globalization;
using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace CnfPrep.MSBuild.Items;

/// <summary>An item that a task was given, with its metadata read as values.</summary>
internal sealed class SourceItem(ITaskItem item, string projectFolder)
{
    public string FullPath { get; } = Path.GetFullPath(Path.Combine(projectFolder, item.ItemSpec));

    /// <summary>The user's own file: this one, or the one that it was made from.</summary>
    public string SourcePath => PathIn(Metadata.Source) ?? FullPath;

    /// <summary>What the log calls it.</summary>
    public string Label => Paths.Below(projectFolder, SourcePath) ?? SourcePath;

    public string Text(string name) => item.GetMetadata(name).Trim();

    public string? PathIn(string name) =>
        Text(name) is { Length: > 0 } path ? Path.GetFullPath(Path.Combine(projectFolder, Paths.Native(path))) : null;

    /// <summary>The parts between unescaped semicolons, so that a name may hold an escaped one.</summary>
    public IEnumerable<string> List(string name) =>
        ((ITaskItem2)item).GetMetadataValueEscaped(name).Split(';').Select(part => Uri.UnescapeDataString(part).Trim()).Where(part => part.Length > 0);

    public bool Flag(string name) => Choice(name, "true", "false") == "true";

    /// <summary>One of the choices as it is spelt here, or null when the metadata is empty.</summary>
    public string? Choice(string name, params string[] choices) =>
        Text(name) is { Length: > 0 } text
            ? Array.Find(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
                ?? throw new BuildException(BuildCodes.BadValue, $"{name} cannot be '{text}'. Use one of: {string.Join(", ", choices)}.")
            : null;

    public int? Count(string name) =>
        Text(name) is not { Length: > 0 } text ? null
        : int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var count) && count > 0 ? count
        : throw new BuildException(BuildCodes.BadValue, $"{name} cannot be '{text}'. Use a whole number from 1.");

    /// <summary>An item for a file made from this one. It inherits the metadata, so that later tasks see the user's options.</summary>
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

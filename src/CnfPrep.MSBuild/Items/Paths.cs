using Microsoft.Build.Framework;
using Microsoft.Build.Utilities;

namespace CnfPrep.MSBuild.Items;

internal static class Paths
{
    private static readonly StringComparison Comparison =
        Path.DirectorySeparatorChar == '\\' ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    /// <summary>A path as project files write it, with either kind of slash, in this platform's form.</summary>
    public static string Native(string path) => path.Replace('\\', Path.DirectorySeparatorChar);

    /// <summary>
    /// Where projects share a process, only the engine's own items know their project's folder. One that a task makes
    /// is resolved against the process's in MSBuild 18.3, so that is the last resort.
    /// </summary>
    public static string ProjectFolder(ITaskItem[] sources)
    {
        foreach (var source in sources)
        {
            var ending = Path.DirectorySeparatorChar
                + Native(source.ItemSpec).Replace('/', Path.DirectorySeparatorChar);
            var fullPath = source.GetMetadata("FullPath");
            if (!Path.IsPathRooted(source.ItemSpec) && fullPath.EndsWith(ending, Comparison))
                return Path.GetDirectoryName(fullPath.Remove(fullPath.Length - ending.Length + 1) + "project");
        }

        return Path.GetDirectoryName(new TaskItem("project").GetMetadata("FullPath"));
    }

    /// <summary>The full form of a path in a project file; null when there is none.</summary>
    public static string? Resolve(string projectFolder, string? path) =>
        string.IsNullOrWhiteSpace(path) ? null : Path.GetFullPath(Path.Combine(projectFolder, Native(path!)));

    public static string[] ResolveAll(string projectFolder, string[] paths) =>
        [.. paths.Select(path => Resolve(projectFolder, path)).OfType<string>()];

    /// <summary>The folder that holds a file or a folder. A root is its own.</summary>
    public static string Parent(string path) =>
        Path.GetDirectoryName(path.TrimEnd(Path.DirectorySeparatorChar)) ?? path;

    public static bool AreSame(string first, string second) =>
        first.TrimEnd(Path.DirectorySeparatorChar).Equals(second.TrimEnd(Path.DirectorySeparatorChar), Comparison);

    /// <summary>Whether a path is the folder or lies below it.</summary>
    public static bool Holds(string folder, string path) => AreSame(folder, path) || Below(folder, path) is not null;

    /// <summary>The part of a full path below a folder, with forward slashes; null when it lies elsewhere.</summary>
    public static string? Below(string folder, string path)
    {
        var prefix = folder.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;
        return path.StartsWith(prefix, Comparison)
            ? path.Substring(prefix.Length).Replace(Path.DirectorySeparatorChar, '/')
            : null;
    }

    /// <summary>The way from a folder to a full path, with forward slashes; null when they share no root.</summary>
    public static string? Relative(string folder, string path)
    {
        if (Below(folder, path) is { } below)
            return below;
        return Parent(folder) != folder && Relative(Parent(folder), path) is { } fromParent ? "../" + fromParent : null;
    }

    /// <summary>A path that is given from a file's folder.</summary>
    public static string Beside(string file, string relativePath) =>
        Path.GetFullPath(Path.Combine(Path.GetDirectoryName(file), relativePath));
}

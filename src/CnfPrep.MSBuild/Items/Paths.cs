namespace CnfPrep.MSBuild.Items;

internal static class Paths
{
    private static readonly StringComparison Comparison = Path.DirectorySeparatorChar == '\\' ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    /// <summary>A path as project files write it, with either kind of slash, in this platform's form.</summary>
    public static string Native(string path) => path.Replace('\\', Path.DirectorySeparatorChar);

    /// <summary>The part of a full path below a folder, with forward slashes; null when it lies elsewhere.</summary>
    public static string? Below(string folder, string path)
    {
        var prefix = folder.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar;
        return path.StartsWith(prefix, Comparison) ? path.Substring(prefix.Length).Replace(Path.DirectorySeparatorChar, '/') : null;
    }
}

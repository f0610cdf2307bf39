namespace CnfPrep.Foundation;

/// <summary>
/// Refuses outputs that would replace an input or each other, through symbolic links too.
/// A hard link is harmless: renaming over it leaves the input's own name and bytes alone.
/// </summary>
internal sealed class PathGuard
{
    private readonly Lock _gate = new();
    private readonly Dictionary<string, (string Path, bool IsOutput)> _uses = new(RealPath.Comparer);

    public static bool IsDevice(string path) => OperatingSystem.IsWindows()
        ? RealPath.IsWindowsDevice(path)
        : path.StartsWith("/proc/", StringComparison.Ordinal)
            || Path.GetDirectoryName(path) is "/dev" or "/dev/pts" or "/dev/fd";

    public void NoteInput(string path) => Note(path, isOutput: false);

    public void NoteOutput(string path) => Note(path, isOutput: true);

    private void Note(string path, bool isOutput)
    {
        using var turn = _gate.EnterScope();
        if (Identify(path) is not { } file || _uses.TryAdd(file, (path, isOutput)))
            return;
        var earlier = _uses[file];
        if (isOutput)
            throw Clash(path, $"the {(earlier.IsOutput ? "output" : "input")} {earlier.Path}");
        if (earlier.IsOutput)
            throw Clash(earlier.Path, $"the input {path}");

        static CnfException Clash(string output, string other) =>
            new(FileCodes.PathClash, $"This output is the same file as {other}. Choose another path.", output);
    }

    /// <summary>
    /// The file behind a path; null for a device, which many may share, and for a path that will fail when it is
    /// opened.
    /// </summary>
    private static string? Identify(string path)
    {
        try
        {
            var file = RealPath.Of(path).FullName;
            return IsDevice(file) ? null : file;
        }
        catch (Exception exception) when (FileFaults.IsFileFault(exception) || exception is ArgumentException)
        {
            return null;
        }
    }
}

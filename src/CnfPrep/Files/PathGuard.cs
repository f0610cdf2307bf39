namespace CnfPrep.Files;

/// <summary>
/// Refuses outputs that would replace an input or each other, through symbolic links too.
/// A hard link is harmless: renaming over it leaves the input's own name and bytes alone.
/// </summary>
internal sealed class PathGuard
{
    private readonly Dictionary<string, string> _uses = new(RealPath.Comparer);

    public PathGuard(IEnumerable<string?> inputs)
    {
        foreach (var input in inputs)
        {
            if (Identify(input) is { } file)
                _uses[file] = $"the input {input}";
        }
    }

    public static bool IsDevice(string path) => OperatingSystem.IsWindows()
        ? RealPath.IsWindowsDevice(path)
        : path.StartsWith("/proc/", StringComparison.Ordinal) || Path.GetDirectoryName(path) is "/dev" or "/dev/pts" or "/dev/fd";

    public void Claim(params ReadOnlySpan<string?> outputs)
    {
        foreach (var output in outputs)
        {
            if (Identify(output) is { } file && !_uses.TryAdd(file, $"the output {output}"))
                throw new CnfException(FileCodes.PathClash, $"This output is the same file as {_uses[file]}. Choose another path.", output);
        }
    }

    /// <summary>The file behind a path; null for a device, which many may share, and for a path that will fail when it is opened.</summary>
    private static string? Identify(string? path)
    {
        if (path is null)
            return null;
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

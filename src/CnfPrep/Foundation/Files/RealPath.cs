namespace CnfPrep.Foundation;

/// <summary>Where a path leads once every symbolic link in it is followed.</summary>
/// <param name="FullName">The full path, with no link in it.</param>
/// <param name="IsDescriptor">
/// Whether it leads through an open descriptor, as /dev/stdout does, or to a Windows device.
/// </param>
internal readonly record struct RealPath(string FullName, bool IsDescriptor)
{
    private const int MaxLinks = 40;

    /// <summary>Compares paths as this platform's usual file system does.</summary>
    public static StringComparer Comparer { get; } =
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS()
            ? StringComparer.OrdinalIgnoreCase
            : StringComparer.Ordinal;

    /// <summary>Whether Windows takes the path for a device or a pipe, as it does NUL and CON.</summary>
    public static bool IsWindowsDevice(string path) =>
        OperatingSystem.IsWindows()
            && !string.IsNullOrWhiteSpace(path)
            && Path.GetFullPath(path) is ['\\', '\\', '.', '\\', .. var device]
        && (!device.Contains('\\', StringComparison.Ordinal) || device.StartsWith(
            @"pipe\", StringComparison.OrdinalIgnoreCase));

    public static RealPath Of(string path)
    {
        if (IsWindowsDevice(path))
            return new(Path.GetFullPath(path), IsDescriptor: true);

        var rest = new Stack<string>();
        var current = PushParts(Path.GetFullPath(path), rest);
        var isDescriptor = false;
        var links = 0;
        while (rest.TryPop(out var part))
        {
            isDescriptor |= HoldsDescriptors(current);
            var next = Path.GetFullPath(part, current);
            if (new FileInfo(next).LinkTarget is not { } target || IsVolume(target))
                current = next;
            else if (++links > MaxLinks)
                throw new IOException("Its symbolic links form a loop");
            else if (PushParts(target, rest) is { Length: > 0 } root)
                current = root;
        }

        return new(current, isDescriptor);
    }

    // Windows reports a volume that is mounted in a folder as a link to its name, which is no path.
    private static bool IsVolume(string target) =>
        target.StartsWith("Volume{", StringComparison.Ordinal) && target.EndsWith(@"}\", StringComparison.Ordinal);

    private static bool HoldsDescriptors(string folder) =>
        folder == "/dev/fd" || (folder.StartsWith("/proc/", StringComparison.Ordinal) && folder.EndsWith(
            "/fd", StringComparison.Ordinal));

    /// <summary>Pushes a path's parts, last first, and returns its root.</summary>
    private static string PushParts(string path, Stack<string> rest)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var parts = path[root.Length..].Split(
            [Path.DirectorySeparatorChar, '/'], StringSplitOptions.RemoveEmptyEntries);
        for (var i = parts.Length - 1; i >= 0; i--)
            rest.Push(parts[i]);
        return root;
    }
}

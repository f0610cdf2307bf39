namespace CnfPrep.Jobs;

/// <summary>
/// Finds a program as a shell does. .NET would try the current folder first, and so run whatever lies beside a formula.
/// </summary>
internal static class ProgramSearch
{
    /// <summary>The files that the name may mean, in the order in which to try them.</summary>
    public static IEnumerable<string> Candidates(string program)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(
            Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        IEnumerable<string> stems = Path.GetFileName(program) == program
            ? folders.Select(folder => Path.Join(Unquoted(folder), program))
            : [program];
        return stems.SelectMany(stem => Extensions(program).Select(extension => Path.GetFullPath(stem + extension)))
            .Where(File.Exists);
    }

    private static string Unquoted(string folder) => OperatingSystem.IsWindows() ? folder.Trim('"') : folder;

    // A dot need not start an extension, as in kissat-4.0.1.
    private static string[] Extensions(string program)
    {
        if (!OperatingSystem.IsWindows())
            return [""];
        var listed = Environment.GetEnvironmentVariable("PATHEXT") is { Length: > 0 } text
            ? text
            : ".COM;.EXE;.BAT;.CMD";
        var extensions = listed.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return Path.HasExtension(program) ? ["", .. extensions] : extensions;
    }
}

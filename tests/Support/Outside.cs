using System.Diagnostics.CodeAnalysis;

namespace CnfPrep.Tests.Support;

/// <summary>What tests use from outside the repository. A missing piece skips the test, or fails it under CI.</summary>
internal static class Outside
{
    public static string RepositoryRoot { get; } = FindRepositoryRoot();

    /// <summary>A file or folder in the reference data that lies beside the repository.</summary>
    public static string Shared(string relativePath)
    {
        var path = Path.GetFullPath(Path.Combine(RepositoryRoot, "..", "shared", relativePath));
        if (!Path.Exists(path))
            Missing($"The reference data {path} is not there.");
        return path;
    }

    /// <summary>The full path of a program on PATH.</summary>
    public static string Program(string name)
    {
        var path = FindProgram(name);
        if (path is null)
            Missing($"{name} is not on PATH.");
        return path;
    }

    public static void Library(string path)
    {
        if (!File.Exists(path))
            Missing($"The library {path} is not installed.");
    }

    public static string? FindProgram(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);

    [DoesNotReturn]
    private static void Missing(string reason)
    {
        if (Environment.GetEnvironmentVariable("CI") == "true")
            Assert.Fail(reason);
        Assert.Skip(reason);
    }

    private static string FindRepositoryRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "Tooling.sln")))
            folder = folder.Parent;
        return folder?.FullName ?? throw new InvalidOperationException("The tests must run inside the repository.");
    }
}

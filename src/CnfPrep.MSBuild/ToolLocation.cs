using System.Runtime.InteropServices;
using CnfPrep.MSBuild.Steps;

namespace CnfPrep.MSBuild;

/// <summary>
/// Which build of the tool runs: the one that the user chose, or else the fastest in the package that starts on this
/// machine.
/// </summary>
internal sealed class ToolLocation
{
    private const string ToolName = "CnfPrep.Tool";
    private const string ToolAssembly = ToolName + ".dll";
    private const string Native = "native";
    private const string Precompiled = "precompiled";

    private static readonly string TaskAssembly = typeof(ToolLocation).Assembly.Location;
    private static readonly string TaskFolder = Path.GetDirectoryName(TaskAssembly);

    private readonly bool _isChosen;
    private readonly string _tool;

    /// <param name="chosen">A full path, or null for the tool that the package carries.</param>
    public ToolLocation(string? chosen)
    {
        _isChosen = chosen is not null;
        _tool = chosen ?? Path.Combine(TaskFolder, "tool", ToolAssembly);
        if (!File.Exists(_tool))
        {
            throw new BuildException(
                BuildCodes.ToolFault,
                $"The tool {_tool} does not exist. "
                + $"CnfPrepToolPath must name a cnfprep executable or {ToolAssembly}, or be empty.");
        }
    }

    /// <summary>Starts each build that might do until one answers, and says why it passed over any.</summary>
    public ToolStart Choose(string? dotnetRoot, Action<string> explain)
    {
        var builds = _isChosen ? [] : FasterBuilds().Where(build => File.Exists(build.Path)).ToArray();
        if (!_isChosen && !Array.Exists(builds, build => build.Kind == Native))
            explain($"the package has no native build for {Runtimes()[0]}, so a slower one is used");

        foreach (var (kind, path) in builds)
        {
            var start = new ToolStart(path, dotnetRoot);
            if (start.FindFault() is not { } fault)
                return start;
            explain($"the {kind} build {path} does not start here, so a slower one is used: {fault}");
        }

        return new ToolStart(_tool, dotnetRoot);
    }

    /// <summary>
    /// Text that changes with the tool, the engine beside it, these tasks, or the package's manifest and so its
    /// version. All builds in a package write the same bytes, so the portable one stands for them.
    /// </summary>
    public string Identity(FileHashes hashes)
    {
        var folder = Path.GetDirectoryName(_tool);
        string[] files =
        [
            _tool, Path.Combine(folder, ToolAssembly), Path.Combine(folder, "CnfPrep.dll"),
            TaskAssembly, Path.Combine(TaskFolder, "..", "cnfprep.msbuild.nuspec"),
        ];
        return string.Join(" ", files.Select(file => hashes[file]?.Substring(0, 32)));
    }

    private static IEnumerable<(string Kind, string Path)> FasterBuilds()
    {
        var executable = RuntimeInformation.IsOSPlatform(OSPlatform.Windows) ? ToolName + ".exe" : ToolName;
        foreach (var runtime in Runtimes())
            yield return (Native, Path.Combine(TaskFolder, Native, runtime, executable));
        foreach (var runtime in Runtimes())
            yield return (Precompiled, Path.Combine(TaskFolder, Precompiled, runtime, ToolAssembly));
    }

    // The machine's, whatever the project targets. Which C library it has shows when a build is started.
    private static string[] Runtimes()
    {
        var processor = RuntimeInformation.OSArchitecture.ToString().ToLowerInvariant();
        return RuntimeInformation.IsOSPlatform(OSPlatform.Windows) ? [$"win-{processor}"]
            : RuntimeInformation.IsOSPlatform(OSPlatform.OSX) ? [$"osx-{processor}"]
            : [$"linux-{processor}", $"linux-musl-{processor}"];
    }
}

using System.Runtime.InteropServices;
using CnfPrep.MSBuild.Steps;

namespace CnfPrep.MSBuild;

/// <summary>Which build of the tool runs, and how it is started.</summary>
internal sealed class ToolLocation
{
    private const string ToolAssembly = "CnfPrep.Tool.dll";

    private static readonly string TaskAssembly = typeof(ToolLocation).Assembly.Location;
    private static readonly string TaskFolder = Path.GetDirectoryName(TaskAssembly);

    private readonly string _tool;

    /// <param name="chosen">A full path, or null for the tool that the package carries.</param>
    public ToolLocation(string? chosen)
    {
        _tool = chosen ?? Path.Combine(TaskFolder, "tool", ToolAssembly);
        if (!File.Exists(_tool))
            throw new BuildException(BuildCodes.ToolFault, $"The tool {_tool} does not exist. CnfPrepToolPath must name a cnfprep executable or {ToolAssembly}, or be empty.");
    }

    public static string HostName { get; } = RuntimeInformation.IsOSPlatform(OSPlatform.Windows) ? "dotnet.exe" : "dotnet";

    /// <summary>The arguments that come before the tool's own.</summary>
    public string HostArguments => NeedsHost ? $"exec \"{_tool.Replace("\"", "\\\"")}\" " : "";

    private bool NeedsHost => _tool.EndsWith(".dll", StringComparison.OrdinalIgnoreCase);

    /// <summary>The program to start. A bare name is looked up on PATH.</summary>
    public string Program(string? dotnetRoot)
    {
        if (!NeedsHost)
            return _tool;
        string?[] hosts = [Environment.GetEnvironmentVariable("DOTNET_HOST_PATH"), string.IsNullOrEmpty(dotnetRoot) ? null : Path.Combine(dotnetRoot, HostName)];
        return Array.Find(hosts, File.Exists) ?? HostName;
    }

    /// <summary>Text that changes with the tool, the engine beside it, these tasks, or the package's manifest and so its version.</summary>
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
}

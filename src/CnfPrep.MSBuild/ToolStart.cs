using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.MSBuild;

/// <summary>How one build of the tool is started.</summary>
internal sealed class ToolStart
{
    public ToolStart(string tool, string? dotnetRoot)
    {
        var needsHost = tool.EndsWith(".dll", StringComparison.OrdinalIgnoreCase);
        string?[] hosts =
        [
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH"),
            string.IsNullOrEmpty(dotnetRoot) ? null : Path.Combine(dotnetRoot, HostName),
        ];
        Program = needsHost ? Array.Find(hosts, File.Exists) ?? HostName : tool;
        HostArguments = needsHost ? $"exec \"{tool.Replace("\"", "\\\"")}\" " : "";
    }

    public static string HostName { get; } = RuntimeInformation.IsOSPlatform(
        OSPlatform.Windows) ? "dotnet.exe" : "dotnet";

    /// <summary>A bare name is looked up on PATH.</summary>
    public string Program { get; }

    /// <summary>The arguments that come before the tool's own.</summary>
    public string HostArguments { get; }

    /// <summary>Starts the tool with nothing to do. Returns why that failed, or null.</summary>
    public string? FindFault()
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(Program, HostArguments + JobLine.StartCheck)
            {
                UseShellExecute = false,
                CreateNoWindow = true,
                RedirectStandardError = true,
            });
            var errors = process.StandardError.ReadToEnd().Trim();
            process.WaitForExit();
            return process.ExitCode == JobLine.StartCheckAnswer ? null
                : FormattableString.Invariant(
                    $"it ended with exit code {process.ExitCode}. {errors.Split('\r', '\n')[0]}");
        }
        catch (Win32Exception exception)
        {
            const int NotFound = 2;
            var reason = new Win32Exception(exception.NativeErrorCode).Message;
            return exception.NativeErrorCode == NotFound
                ? $"{reason}, as when it was built for another C library"
                : reason;
        }
    }
}

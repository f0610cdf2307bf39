using System.Diagnostics;

namespace CnfPrep.Tests.Dimacs;

internal static class Programs
{
    /// <summary>Runs a program from PATH in a folder, and returns its standard output.</summary>
    public static string Run(ScratchFolder folder, string name, params string[] arguments)
    {
        var program = Outside.Program(name);

        // Debian's sat4j is a bare Java archive.
        var start = File.ResolveLinkTarget(program, returnFinalTarget: true)?.Extension == ".jar"
            ? new ProcessStartInfo(Outside.Program("java"), ["-jar", program, .. arguments])
            : new ProcessStartInfo(program, arguments);
        start.WorkingDirectory = folder.Root;
        start.RedirectStandardOutput = true;
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return output;
    }
}

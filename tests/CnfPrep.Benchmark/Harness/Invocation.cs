using System.Diagnostics;
using System.Globalization;

namespace CnfPrep.Benchmark.Harness;

/// <summary>How a process ended. A run that was stopped has the time limit as its time.</summary>
internal sealed record Run(double Seconds, double? Megabytes, int ExitCode, bool TimedOut, string Output)
{
    public string Time => (TimedOut ? ">" : "") + Table.Seconds(Seconds);

    /// <summary>As in the competitions, no answer counts as twice the limit.</summary>
    public double Score => TimedOut ? 2 * Seconds : Seconds;

    public string Memory => Megabytes is { } megabytes ? $"{megabytes:F0}" : "-";
}

/// <summary>A program with its arguments, started without a shell.</summary>
internal sealed record Invocation(string Program, params string[] Arguments)
{
    /// <summary>Files that are deleted before each run, since CaDiCaL refuses to overwrite one.</summary>
    public string[] Outputs { get; init; } = [];

    /// <summary>Where it runs. Empty for the current folder.</summary>
    public string Folder { get; init; } = "";

    /// <summary>Whether the exit code 1 is an answer.</summary>
    public bool MayDiffer { get; init; }

    /// <summary>The full path of a program on PATH.</summary>
    public static string? Find(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);

    public static string Require(string name) => Find(name) ?? throw new BenchmarkException($"This measure needs {name} on PATH.");

    public Invocation With(params string[] more) => this with { Arguments = [.. Arguments, .. more] };

    /// <summary>Runs once. Any exit code but success and the solvers' 10, 20 and 30 is a failure.</summary>
    public Run Execute(TimeSpan limit)
    {
        foreach (var output in Outputs)
            File.Delete(output);
        var start = new ProcessStartInfo(Program, Arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
        start.WorkingDirectory = Folder;
        start.Environment.Remove("CNFPREP_CACHE_DIR");

        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var printed = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(limit))
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            return new Run(limit.TotalSeconds, null, 0, TimedOut: true, "");
        }

        var seconds = clock.Elapsed.TotalSeconds;
        if (process.ExitCode is not (0 or 10 or 20 or 30) && !(MayDiffer && process.ExitCode == 1))
        {
            throw new BenchmarkException(
                $"{Program} {string.Join(' ', Arguments)} ended with {process.ExitCode}:\n{errors.Result}{printed.Result}");
        }

        return new Run(seconds, null, process.ExitCode, TimedOut: false, printed.Result);
    }

    /// <summary>
    /// Runs once under GNU time, where that is installed, for the peak resident memory. A direct child would report
    /// this process's peak as its own, because Linux carries the figure across exec.
    /// </summary>
    public Run ExecuteWatchingMemory(TimeSpan limit, string scratchFile)
    {
        if (Find(OperatingSystem.IsLinux() ? "time" : "gtime") is not { } time)
            return Execute(limit);
        var run = (this with { Program = time, Arguments = ["-f", "%M", "-o", scratchFile, Program, .. Arguments] }).Execute(limit);
        return run.TimedOut
            ? run
            : run with { Megabytes = double.Parse(File.ReadLines(scratchFile).Last(), CultureInfo.InvariantCulture) / 1024 };
    }
}

using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace CnfPrep.Tests.Support;

/// <summary>How a process ended.</summary>
internal sealed record Exit(int Code, string Output, string Errors)
{
    public string Text => Output + Errors;

    public Exit Expect(int code)
    {
        Assert.True(Code == code, $"Exit code {Code}, not {code}:\n{Output[Math.Max(0, Output.Length - 6000)..]}\n{Errors}");
        return this;
    }

    public Exit Says(params string[] texts)
    {
        foreach (var text in texts)
            Assert.True(Text.Contains(text, StringComparison.Ordinal), $"'{text}' is not in:\n{Text}");
        return this;
    }

    public Exit Omits(string text)
    {
        Assert.False(Text.Contains(text, StringComparison.Ordinal), $"'{text}' is in:\n{Text}");
        return this;
    }
}

/// <summary>A process that a test started. It is gone when the test ends.</summary>
internal sealed class Child : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(15);

    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly Task<string> _errors;

    public Child(string folder, IEnumerable<string> command, params (string Name, string? Value)[] environment)
    {
        var start = new ProcessStartInfo(command.First(), command.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

        // The build that runs these tests must not steer the builds that they run, and those must leave no node behind that
        // holds an old task.
        foreach (var name in start.Environment.Keys.Where(name =>
            name.Contains("MSBUILD", StringComparison.OrdinalIgnoreCase) || name == "CNFPREP_CACHE_DIR")
            .ToList())
        {
            start.Environment.Remove(name);
        }

        (string, string?)[] isolation = [("MSBUILDDISABLENODEREUSE", "1"), ("DOTNET_CLI_UI_LANGUAGE", "en"), ("DOTNET_NOLOGO", "1")];
        foreach (var (name, value) in isolation.Concat(environment))
            start.Environment[name] = value;

        _process = Process.Start(start)!;
        _output = ReadAll(_process.StandardOutput);
        _errors = ReadAll(_process.StandardError);
    }

    public static string Dotnet { get; } = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? Outside.FindProgram("dotnet")!;

    /// <summary>For processes that end before optimised code would pay.</summary>
    public static (string, string?)[] QuickStart =>
    [
        ("DOTNET_TieredCompilation", "1"),
        ("DOTNET_TieredPGO", "0"),
        ("DOTNET_TC_CallCountThreshold", "FFFF"),
    ];

    public static Exit Run(string folder, IEnumerable<string> command, params (string Name, string? Value)[] environment)
    {
        using var child = new Child(folder, command, environment);
        return child.Finish();
    }

    public static void NeedsUnix() => Assert.SkipWhen(OperatingSystem.IsWindows(), "This test uses a Unix shell.");

    /// <summary>A command that heeds Ctrl-C even if the tests run in the background, where a shell has it ignored.</summary>
    public static string[] Interruptible(string[] command)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "This test uses GNU env.");
        return ["env", "--default-signal=INT,QUIT,HUP", .. command];
    }

    public static void WaitUntil(Func<bool> condition, string what) =>
        Assert.True(SpinWait.SpinUntil(condition, TimeSpan.FromMinutes(2)), $"Gave up waiting until {what}.");

    /// <summary>Waits until the processes whose ids are in a file have ended. One that only waits to be reaped has.</summary>
    public static void WaitUntilGone(string idFile)
    {
        foreach (var id in File.ReadAllText(idFile).Split(' ', StringSplitOptions.TrimEntries))
        {
            WaitUntil(
                () => Run(".", [Outside.Program("ps"), "-o", "stat=", "-p", id]).Output.Trim() is "" or ['Z', ..],
                $"process {id} has ended");
        }
    }

    /// <summary>Signals this process alone, and none of its children.</summary>
    public void Signal(string name) =>
        Run(".", ["sh", "-c", $"kill -{name} {_process.Id.ToString(CultureInfo.InvariantCulture)}"]).Expect(0);

    public Exit Finish(bool closeInput = true)
    {
        if (closeInput)
            _process.StandardInput.Close();
        Assert.True(_process.WaitForExit(Patience), "The process hangs.");
        return new Exit(_process.ExitCode, _output.Result.ReplaceLineEndings("\n"), _errors.Result.ReplaceLineEndings("\n"));
    }

    public void Dispose()
    {
        if (!_process.HasExited)
            _process.Kill(entireProcessTree: true);
        _process.Dispose();
    }

    // On threads of their own, since the tests block those of the pool.
    private static Task<string> ReadAll(StreamReader reader) =>
        Task.Factory.StartNew(reader.ReadToEnd, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}

using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>How a program ended.</summary>
/// <param name="ExitCode">On Unix, 128 plus the number of the signal that ended it, if one did.</param>
/// <param name="Errors">The end of its standard error.</param>
internal readonly record struct ProcessEnd(int ExitCode, string Errors)
{
    public bool IsOutOfTime => Signal is "SIGXCPU" or "SIGALRM";

    public string Description =>
        Signal is { } signal
            ? Invariant($"signal {signal} (exit code {ExitCode})")
            : Invariant($"exit code {ExitCode}");

    // Those whose numbers differ between systems are named on Linux only.
    private string? Signal => OperatingSystem.IsWindows() ? null : (ExitCode - 128) switch
    {
        1 => "SIGHUP",
        2 => "SIGINT",
        3 => "SIGQUIT",
        4 => "SIGILL",
        5 => "SIGTRAP",
        6 => "SIGABRT",
        7 when OperatingSystem.IsLinux() => "SIGBUS",
        8 => "SIGFPE",
        9 => "SIGKILL",
        10 when OperatingSystem.IsLinux() => "SIGUSR1",
        11 => "SIGSEGV",
        12 when OperatingSystem.IsLinux() => "SIGUSR2",
        13 => "SIGPIPE",
        14 => "SIGALRM",
        15 => "SIGTERM",
        24 => "SIGXCPU",
        25 => "SIGXFSZ",
        _ => null,
    };
}

using System.Runtime.InteropServices;
using CnfPrep.Foundation;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool;

/// <summary>
/// Ctrl-C and its kin. The work is asked to unwind, and the process ends soon after even if the work is blocked.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // The same numbers on Linux and macOS.
    private const PosixSignal Alarm = (PosixSignal)14;
    private const PosixSignal ProcessorTimeLimit = (PosixSignal)24;
    private const PosixSignal FileSizeLimit = (PosixSignal)25;

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);
    private static readonly CancellationTokenSource Requested = new();
    private static readonly CancellationTokenSource Forced = new();
    private static readonly ManualResetEventSlim Unwound = new();
    private static volatile string? _timeLimitSignal;

    private readonly List<PosixSignalRegistration> _handlers = [];

    public Interruption()
    {
        ReadOnlySpan<PosixSignal> interrupts =
            [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
        foreach (var signal in interrupts)
            Handle(signal, OnInterrupt);
        if (OperatingSystem.IsWindows())
            return;
        Handle(ProcessorTimeLimit, _ => OnTimeLimit("SIGXCPU"));
        Handle(Alarm, _ => OnTimeLimit("SIGALRM"));

        // The write then fails as on a full disk, and is cleaned up as that is.
        Handle(FileSizeLimit, static _ => { });
    }

    public static CancellationToken Token => Requested.Token;

    public static string? TimeLimitSignal => _timeLimitSignal;

    public static CancellationTokenRegistration DisposeOnForcedExit(IDisposable leftover) =>
        Forced.Token.Register(leftover.Dispose);

    public static void Trigger() => new Thread(Stop) { IsBackground = true }.Start();

    /// <summary>Says why work was cut short, unless the user did it, and returns the exit code.</summary>
    public static int Conclude()
    {
        if (_timeLimitSignal is not { } signal)
            return ExitCode.Interrupted;
        new Messages(quiet: false).Report(new Diagnostic(
            FileCodes.OutOfTime, $"The system's time limit was reached ({signal}). Raise it, or use a lower effort."));
        return ExitCode.Failed;
    }

    public void Dispose()
    {
        Unwound.Set();
        foreach (var handler in _handlers)
            handler.Dispose();
    }

    private static void OnInterrupt(PosixSignal signal)
    {
        Trigger();

        // When its console closes, Windows ends a process as soon as the handler returns.
        if (OperatingSystem.IsWindows() && signal is PosixSignal.SIGHUP or PosixSignal.SIGTERM)
            Unwound.Wait(3 * Grace);
    }

    private static void OnTimeLimit(string signal)
    {
        if (!Token.IsCancellationRequested)
            _timeLimitSignal = signal;
        Trigger();
    }

    private static void Stop()
    {
        Requested.Cancel();
        Thread.Sleep(Grace);
        Forced.Cancel();
        Environment.Exit(Conclude());
    }

    private void Handle(PosixSignal signal, Action<PosixSignal> handle) =>
        _handlers.Add(PosixSignalRegistration.Create(signal, context =>
    {
        context.Cancel = true;
        handle(context.Signal);
    }));
}

using System.Runtime.InteropServices;

namespace CnfPrep.Tool;

/// <summary>Ctrl-C and its kin. The work is asked to unwind, and the process ends soon after even if the work is blocked.</summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);
    private static readonly CancellationTokenSource Requested = new();
    private static readonly CancellationTokenSource Forced = new();

    private readonly PosixSignalRegistration[] _handlers = [Handle(PosixSignal.SIGINT), Handle(PosixSignal.SIGTERM), Handle(PosixSignal.SIGHUP)];

    public static CancellationToken Token => Requested.Token;

    /// <summary>Has something disposed if the process ends without unwinding, until the registration is disposed.</summary>
    public static CancellationTokenRegistration DisposeOnForcedExit(IDisposable leftover) => Forced.Token.Register(leftover.Dispose);

    public static void Trigger() => new Thread(Stop) { IsBackground = true }.Start();

    public void Dispose()
    {
        foreach (var handler in _handlers)
            handler.Dispose();
    }

    private static PosixSignalRegistration Handle(PosixSignal signal) => PosixSignalRegistration.Create(signal, static context =>
    {
        context.Cancel = true;
        Trigger();
    });

    private static void Stop()
    {
        Requested.Cancel();
        Thread.Sleep(Grace);
        Forced.Cancel();
        Environment.Exit(ExitCode.Interrupted);
    }
}

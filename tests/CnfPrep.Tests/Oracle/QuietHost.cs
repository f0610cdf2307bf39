using CnfPrep.Jobs;

namespace CnfPrep.Tests.Oracle;

/// <summary>A process that nothing stops, for running an operation without the tool.</summary>
internal sealed class QuietHost : IProcessHost
{
    public static FrontEnd FrontEnd => new(new QuietHost(), _ => { });

    public CancellationToken Stopping => default;

    public string? TimeLimitSignal => null;

    public CancellationTokenRegistration DisposeOnForcedExit(IDisposable leftover) => default;

    public Stream OpenStandardOutput() => Stream.Null;
}

using CnfPrep.Jobs;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool;

/// <summary>This process, as the engine's operations see it.</summary>
internal sealed class ToolProcess : IProcessHost
{
    public CancellationToken Stopping => Interruption.Token;

    public string? TimeLimitSignal => Interruption.TimeLimitSignal;

    public CancellationTokenRegistration DisposeOnForcedExit(IDisposable leftover) =>
        Interruption.DisposeOnForcedExit(leftover);

    public Stream OpenStandardOutput() => new StandardOutput();
}

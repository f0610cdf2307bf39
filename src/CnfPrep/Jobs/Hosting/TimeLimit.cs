using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>A user's limit on the time of one job, with what it takes to say why the job ended early.</summary>
internal sealed class TimeLimit : IDisposable
{
    private readonly string _setting;
    private readonly TimeSpan? _duration;
    private readonly IProcessHost _process;
    private readonly CancellationTokenSource _source;

    /// <param name="setting">What the user calls it, such as <c>--timeout</c>.</param>
    /// <param name="duration">Null for none. The time runs from now.</param>
    /// <param name="process">Its own signals end the job too.</param>
    public TimeLimit(string setting, TimeSpan? duration, IProcessHost process)
    {
        _setting = setting;
        _duration = duration;
        _process = process;
        _source = CancellationTokenSource.CreateLinkedTokenSource(process.Stopping);
        Restart();
    }

    public CancellationToken Token => _source.Token;

    /// <summary>What the job is doing, such as "the search".</summary>
    public string Phase { get; set; } = "preprocessing";

    /// <summary>Why there is no answer, once <see cref="Token"/> is cancelled.</summary>
    public string Reason => _process.TimeLimitSignal is { } signal
        ? $"the system's time limit ({signal}) was reached during {Phase}"
        : Invariant($"the time limit ({_setting}, {_duration?.TotalSeconds} s) was reached during {Phase}");

    public void Restart() => _source.CancelAfter(_duration ?? Timeout.InfiniteTimeSpan);

    public void Dispose() => _source.Dispose();
}

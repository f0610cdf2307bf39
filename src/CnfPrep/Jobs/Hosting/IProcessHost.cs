namespace CnfPrep.Jobs;

/// <summary>What belongs to a process as a whole, and so to its front end: signals and standard output.</summary>
internal interface IProcessHost
{
    /// <summary>Asks all work to unwind.</summary>
    CancellationToken Stopping { get; }

    /// <summary>
    /// The signal by which the system said that time is up, if it did. A search then ends as on its own timeout.
    /// </summary>
    string? TimeLimitSignal { get; }

    /// <summary>Whether nobody wants an answer any more, not even "unknown".</summary>
    bool IsAbort => Stopping.IsCancellationRequested && TimeLimitSignal is null;

    /// <summary>
    /// Has something disposed if the process ends without unwinding, until the registration is disposed.
    /// </summary>
    CancellationTokenRegistration DisposeOnForcedExit(IDisposable leftover);

    Stream OpenStandardOutput();
}

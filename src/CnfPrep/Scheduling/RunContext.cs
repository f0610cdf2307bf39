using CnfPrep.Proofs;

namespace CnfPrep.Scheduling;

/// <summary>What surrounds a run without changing its result.</summary>
internal sealed record RunContext
{
    public IProofSink? Proof { get; init; }

    public IProgress<PreprocessProgress>? Progress { get; init; }

    /// <summary>Called when a technique has ended, and its working memory is garbage.</summary>
    public Action? AfterPass { get; init; }

    public CancellationToken Cancellation { get; init; }
}

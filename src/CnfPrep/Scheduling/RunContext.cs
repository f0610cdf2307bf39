using CnfPrep.Proofs;

namespace CnfPrep.Scheduling;

/// <summary>What surrounds a run without changing its result.</summary>
internal sealed record RunContext
{
    public IProofSink? Proof { get; init; }

    public IProgress<PreprocessProgress>? Progress { get; init; }

    public int Threads { get; init; } = 1;

    public CancellationToken Cancellation { get; init; }
}

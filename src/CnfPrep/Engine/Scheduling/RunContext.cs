using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>What surrounds a run without changing its result.</summary>
internal sealed record RunContext
{
    /// <summary>Below this many clauses a second thread costs more than it saves.</summary>
    public const int ClausesWorthAThread = 20_000;

    public IProofSink? Proof { get; init; }

    public IProgress<PreprocessProgress>? Progress { get; init; }

    /// <summary>
    /// Runs two independent pieces of work at once, and waits for both. Null where no second thread is to be used.
    /// </summary>
    public Action<Action, Action>? RunTogether { get; init; }

    public CancellationToken Cancellation { get; init; }
}

using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>How an <see cref="IncrementalSolver"/> is used.</summary>
internal sealed record SolverSettings
{
    /// <summary>
    /// Whether clauses keep arriving, so that each question builds on the last. Otherwise the formula has been
    /// preprocessed, and the questions have little in common.
    /// </summary>
    public bool Grows { get; init; }

    /// <summary>Whether nearly all questions will have no model.</summary>
    public bool ExpectsRefutations { get; init; }

    /// <summary>Any but 0 shuffles the first decisions.</summary>
    public int Seed { get; init; }

    /// <summary>How many searches share a long question. The result depends on it.</summary>
    public int Workers { get; init; } = 1;

    /// <summary>The most threads that they run on. The result does not depend on it.</summary>
    public int Threads { get; init; } = 1;

    /// <summary>Unless the formula grows, the proof holds only for a first question that restores nothing.</summary>
    public IProofSink? Proof { get; init; }
}

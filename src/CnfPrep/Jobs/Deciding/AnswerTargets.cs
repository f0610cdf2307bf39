using CnfPrep.Formats;
using CnfPrep.Foundation;

namespace CnfPrep.Jobs;

/// <summary>Where an answer goes, and in what form.</summary>
/// <param name="Output">Takes the status and the models.</param>
/// <param name="Scratch">For proofs on their way.</param>
internal sealed record AnswerTargets(Stream Output, ScratchDirectory Scratch)
{
    /// <summary>Null for names where the formula is a feature model, and for DIMACS elsewhere.</summary>
    public ModelFormat? Format { get; init; }

    /// <summary>Whether anyone will see the conflict and the rules behind a refusal.</summary>
    public bool WantsReasons { get; init; } = true;

    /// <summary>Where the whole refutation goes.</summary>
    public Stream? Refutation { get; init; }

    /// <summary>Where a refutation that is checked goes as LRAT.</summary>
    public Stream? Lrat { get; init; }

    public bool BinaryProof { get; init; }
}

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

    /// <summary>Refuses a format that only circuits have.</summary>
    public AnswerTargets ForFormula => Format is ModelFormat.Aiger or ModelFormat.Vcd
        ? throw UsageCodes.Refusal("The formats aiger and vcd are for a circuit that is solved here. Use another.")
        : this;

    /// <summary>For a search on the way to an answer, of which only a refutation is kept.</summary>
    public AnswerTargets WithoutAnswer =>
        this with { Output = Stream.Null, Format = ModelFormat.Dimacs, WantsReasons = false };
}

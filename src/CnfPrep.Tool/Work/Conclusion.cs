using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.Tool.Work;

/// <summary>What is known of a formula after solving or reconstructing, and on what grounds.</summary>
internal sealed record Conclusion(SolveStatus Status, Evidence Evidence)
{
    /// <summary>How many models were written.</summary>
    public int Models { get; init; }

    public Model? FirstModel { get; init; }

    /// <summary>Whether the original formula was at hand for the check.</summary>
    public bool SawOriginal { get; init; }

    /// <summary>Assumptions that cannot all hold.</summary>
    public IReadOnlyList<string> Conflict { get; init; } = [];

    public string Description => (Status, Evidence) switch
    {
        (SolveStatus.Satisfiable, _) =>
            $"satisfiable; {(Models == 1 ? "the model was" : $"{Models:N0} models were")} checked against the {(SawOriginal ? "original formula" : "simplified formula and reconstructed")}",
        (SolveStatus.Unsatisfiable, Evidence.Checked) => "unsatisfiable, checked: the proof refutes the original formula",
        (SolveStatus.Unsatisfiable, Evidence.Preprocessing) => "unsatisfiable, not checked by a proof: preprocessing refuted it",
        (SolveStatus.Unsatisfiable, _) => $"unsatisfiable{(Conflict.Count > 0 ? " under the assumptions" : "")}, not checked by a proof: this is the solver's word",
        _ => "unknown: the solver did not decide it",
    };

    /// <summary>The conflict as a sentence; null when there is none.</summary>
    public string? ConflictDescription => Conflict switch
    {
        [] => null,
        [var only] => $"{only} cannot be chosen.",
        [var first, var second] => $"{first} and {second} cannot both be chosen.",
        _ => $"{string.Join(", ", Conflict.SkipLast(1))} and {Conflict[^1]} cannot all be chosen.",
    };
}

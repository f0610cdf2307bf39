using CnfPrep.Formulas;

namespace CnfPrep.Jobs;

/// <summary>What is known of a formula after solving or reconstructing, and on what grounds.</summary>
internal sealed record AnswerSummary(SolveStatus Status, Evidence Evidence)
{
    /// <summary>How many models were written.</summary>
    public int Models { get; init; }

    public Model? FirstModel { get; init; }

    /// <summary>The formula that was decided, where it was at hand.</summary>
    public Formula? Original { get; init; }

    /// <summary>How many variables the model's format left out for want of a name.</summary>
    public int Unnamed { get; init; }

    public Conflict? Conflict { get; init; }

    /// <summary>The conflict with its rules, which are sought when this is first read.</summary>
    public Lazy<Conflict>? Explained { get; init; }

    public IReadOnlyList<GoalOutcome> Goals { get; init; } = [];

    /// <summary>A line for each way out of a conflict, if those were asked for.</summary>
    public string[] Repairs { get; init; } = [];

    /// <summary>That of a weighted formula's model.</summary>
    public GoalOutcome? Cost { get; init; }

    /// <summary>Whether it was an outside solver that sought the least cost.</summary>
    public bool IsOutsideWord { get; init; }

    /// <summary>
    /// Why the status is unknown or a goal is not proved, where more can be said than that the solver gave up.
    /// </summary>
    public string? StopReason { get; init; }

    public string Description => (Status, Evidence) switch
    {
        (SolveStatus.Satisfiable, _) =>
            $"satisfiable; {(Models == 1 ? "the model was" : $"{Models:N0} models were")} checked against the "
            + $"{(Original is not null ? "original formula" : "simplified formula and reconstructed")}"
            + string.Concat(Goals.Select(goal => $"; {ProductWording.Of(goal)}"))
            + (Cost is null ? "" : $"; {ProductWording.CostLine(Cost, IsOutsideWord)}")
            + (StopReason is null ? "" : $"; {StopReason}")
            + UnnamedNote,
        (SolveStatus.Unsatisfiable, Evidence.Checked) when Conflict is { Words.Length: > 0 } =>
            "unsatisfiable under the assumptions, checked: the proof refutes the original formula with them as units",
        (SolveStatus.Unsatisfiable, Evidence.Checked) =>
            "unsatisfiable, checked: the proof refutes the original formula",
        (SolveStatus.Unsatisfiable, Evidence.Preprocessing) =>
            "unsatisfiable, not checked by a proof: preprocessing refuted it",
        (SolveStatus.Unsatisfiable, _) =>
            $"unsatisfiable{(Conflict is { Words.Length: > 0 } ? " under the assumptions" : "")}, not checked by a "
            + "proof: "
            + "this is the solver's word",
        _ => $"unknown: {StopReason ?? "the solver did not decide it"}",
    };

    private string UnnamedNote => Unnamed == 0
        ? ""
        : $". {(Unnamed == 1 ? "1 variable has no name and is" : $"{Unnamed:N0} variables have no name and are")} not "
        + "shown; the "
            + "formats dimacs and json list all";
}

namespace CnfPrep;

/// <summary>What is known about whether a formula has a model.</summary>
public enum SolveStatus
{
    /// <summary>Not decided.</summary>
    Unknown,

    /// <summary>It has a model.</summary>
    Satisfiable,

    /// <summary>It has none.</summary>
    Unsatisfiable,
}

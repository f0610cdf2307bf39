namespace CnfPrep;

/// <summary>What a solver has done so far. The same calls give the same numbers on every machine.</summary>
public readonly record struct SearchStatistics
{
    /// <summary>
    /// The work of searching and simplifying, in the unit of <c>MaxSteps</c>: roughly one for each clause visited.
    /// </summary>
    public long Steps { get; internal init; }

    /// <summary>The conflicts, from each of which a clause was learned.</summary>
    public long Conflicts { get; internal init; }

    /// <summary>The values that the search chose freely.</summary>
    public long Decisions { get; internal init; }

    /// <summary>How often the search took its decisions back to start afresh.</summary>
    public long Restarts { get; internal init; }

    /// <summary>How often the techniques ran between stretches of search.</summary>
    public long Simplifications { get; internal init; }

    /// <summary>The removed clauses that had to return for later clauses or assumptions.</summary>
    public long RestoredClauses { get; internal init; }

    /// <summary>The variables that are in the search now.</summary>
    public int Variables { get; internal init; }

    /// <summary>These and those of a later search together.</summary>
    internal SearchStatistics Then(SearchStatistics later) => later with
    {
        Steps = Steps + later.Steps,
        Conflicts = Conflicts + later.Conflicts,
        Decisions = Decisions + later.Decisions,
        Restarts = Restarts + later.Restarts,
        Simplifications = Simplifications + later.Simplifications,
        RestoredClauses = RestoredClauses + later.RestoredClauses,
    };
}

namespace CnfPrep.Engine;

/// <summary>What the user and the schedule tell the techniques.</summary>
internal sealed class TechniqueSettings
{
    // A technique calls on these four as it goes, but only when the user has chosen them too.
    public bool MayPropagateUnits { get; init; }

    public bool MaySubsume { get; init; }

    public bool MayStrengthen { get; init; }

    public bool MayAddParities { get; init; }

    /// <summary>Whether the number of models over all variables must stay.</summary>
    public bool KeepsCount { get; init; }

    public ProtectedClauses Protect { get; init; }

    public bool Weighted { get; init; }

    public int MaxSetSize { get; init; }

    public int MaxExternal { get; init; }

    /// <summary>How many more clauses than it removes an elimination may add.</summary>
    public int Growth { get; set; }

    /// <summary>By what percentage it may lengthen them, beyond a few literals.</summary>
    public int LiteralGrowthPercent { get; set; } = 50;

    /// <summary>
    /// By what percentage an elimination's resolvents may be too many, for those that are subsumed to be looked for.
    /// </summary>
    public int ResolventSlack { get; set; } = 200;

    /// <summary>Up to what size <c>sweep</c> widens its areas when it has looked at them all.</summary>
    public int MaxSweptClauses { get; set; }

    /// <summary>Whether <c>gauss</c> also looks for XORs that are built from AND gates.</summary>
    public bool SeeksParityInGates { get; set; } = true;

    public CircuitEffort CircuitEffort { get; set; } = CircuitEffort.Unlimited;

    /// <summary>How many clauses a new variable must save.</summary>
    public int MinFactoringGain { get; set; } = 1;
}

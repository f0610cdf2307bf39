namespace CnfPrep.Techniques;

/// <summary>What the user and the schedule tell the techniques.</summary>
internal sealed class TechniqueSettings
{
    // A technique calls on these three as it goes, but only when the user has chosen them too.
    public bool MayPropagateUnits { get; init; }

    public bool MaySubsume { get; init; }

    public bool MayStrengthen { get; init; }

    public ProtectedClauses Protect { get; init; }

    public bool Weighted { get; init; }

    public int MaxSetSize { get; init; }

    public int MaxExternal { get; init; }

    /// <summary>How many more clauses than it removes an elimination may add, once the bound has risen fully.</summary>
    public int MaxGrowth { get; set; }

    /// <summary>How many clauses a new variable must save.</summary>
    public int MinFactoringGain { get; set; } = 1;

    /// <summary>How many clauses the neighbourhood in which sweeping looks for a proof may have.</summary>
    public int SweepClauses { get; set; } = 256;

    /// <summary>Roughly how many neighbourhoods each variable gets to be well inside.</summary>
    public int SweepOverlap { get; set; } = 2;
}

namespace CnfPrep.Formats;

/// <summary>Faults in a proof.</summary>
internal static class ProofCodes
{
    /// <summary>The file is no proof in a format that is read.</summary>
    public const string Malformed = "CNF4001";

    /// <summary>The proof ends inside a step.</summary>
    public const string CutShort = "CNF4002";

    /// <summary>A step that the refutation needs does not follow from the clauses before it.</summary>
    public const string InvalidStep = "CNF4003";

    /// <summary>The proof ends without reaching a conflict.</summary>
    public const string NoConflict = "CNF4004";

    /// <summary>A variable or a step's length is past its limit.</summary>
    public const string PastLimit = "CNF4005";

    /// <summary>The proof is in VeriPB.</summary>
    public const string OtherFormat = "CNF4006";

    /// <summary>LRAT is asked for, and the proof has a step that only PR justifies.</summary>
    public const string BeyondLrat = "CNF4007";
}

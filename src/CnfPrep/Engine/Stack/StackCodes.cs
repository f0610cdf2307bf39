namespace CnfPrep.Engine;

/// <summary>Faults in a stack file or in its use.</summary>
internal static class StackCodes
{
    /// <summary>The file is not a stack file.</summary>
    public const string NotAStack = "CNF3001";

    /// <summary>The stack file comes from a newer release.</summary>
    public const string NewerFormat = "CNF3002";

    /// <summary>The stack file is cut short.</summary>
    public const string Truncated = "CNF3003";

    /// <summary>The stack file's checksum or content is wrong.</summary>
    public const string Damaged = "CNF3004";

    /// <summary>The stack was made from another formula than the one given as its original.</summary>
    public const string OtherOriginal = "CNF3005";

    /// <summary>A proof was asked for on a stack that has been extended.</summary>
    public const string ExtendedHasNoProof = "CNF3006";

    /// <summary>A reconstructed model failed its check, which is a fault in CnfPrep or a forged stack.</summary>
    public const string ReconstructionFailed = "CNF3007";

    /// <summary>Extending would take the variable numbers past the limit.</summary>
    public const string TooManyVariables = "CNF3008";

    /// <summary>The answer says unsatisfiable, though a model is known.</summary>
    public const string ImpossibleRefutation = "CNF3009";

    /// <summary>The stack is of an earlier release, which did not keep what the question needs.</summary>
    public const string LacksTree = "CNF3010";
}

namespace CnfPrep.Formulas;

/// <summary>Faults in a circuit, or in what is asked of one.</summary>
internal static class CircuitCodes
{
    /// <summary>An AIGER file or a map does not follow its format, or the two do not belong together.</summary>
    public const string Malformed = "CNF1401";

    /// <summary>The file has justice or fairness properties.</summary>
    public const string Liveness = "CNF1402";

    /// <summary>The circuit, or its unrolling, is past a limit.</summary>
    public const string PastLimit = "CNF1403";

    /// <summary>There is no property, or no depth to check it to.</summary>
    public const string NothingToCheck = "CNF1404";

    /// <summary>Two circuits that are compared have different ports.</summary>
    public const string PortsDiffer = "CNF1405";
}

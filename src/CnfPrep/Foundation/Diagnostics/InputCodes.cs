namespace CnfPrep.Foundation;

/// <summary>Faults in a formula's file. Those about archives apply to answers and proofs too.</summary>
internal static class InputCodes
{
    /// <summary>The file holds neither a header nor a clause.</summary>
    public const string Empty = "CNF1001";

    /// <summary>The header is malformed, repeated, or stands after a clause.</summary>
    public const string BadHeader = "CNF1002";

    /// <summary>Text stands where a literal should.</summary>
    public const string UnexpectedText = "CNF1003";

    /// <summary>The file is in another format, such as WCNF, QDIMACS or AIGER.</summary>
    public const string OtherFormat = "CNF1004";

    /// <summary>The file ends inside a clause, before the declared number of clauses.</summary>
    public const string CutShort = "CNF1005";

    /// <summary>No clause ends with 0.</summary>
    public const string NoTerminators = "CNF1006";

    /// <summary>A variable, the number of clauses or literals, or a clause's length is past its limit.</summary>
    public const string PastLimit = "CNF1007";

    /// <summary>A compressed file is damaged or cut short.</summary>
    public const string DamagedArchive = "CNF1008";

    /// <summary>A compressed file unpacks to more than the limit.</summary>
    public const string ArchiveTooLarge = "CNF1009";

    /// <summary>A <c>c ind</c> or <c>c p show</c> line holds something other than variables.</summary>
    public const string BadProjection = "CNF1010";

    /// <summary>A compressed file uses a feature of its format that cannot be read.</summary>
    public const string UnsupportedArchive = "CNF1011";

    /// <summary>Warning: there is no header.</summary>
    public const string NoHeader = "CNF1101";

    /// <summary>Warning: a variable is higher than the header declares.</summary>
    public const string MoreVariables = "CNF1102";

    /// <summary>Warning: there are more clauses than the header declares.</summary>
    public const string MoreClauses = "CNF1103";

    /// <summary>Warning: there are fewer clauses than the header declares, so the file may be cut short.</summary>
    public const string FewerClauses = "CNF1104";

    /// <summary>Warning: the last clause has no closing 0.</summary>
    public const string LastZeroMissing = "CNF1105";

    /// <summary>Warning: <c>c p weight</c> lines are not carried into the output.</summary>
    public const string WeightsDropped = "CNF1106";

    /// <summary>Warning: the file asks to be counted, and the output has another count.</summary>
    public const string CountChanged = "CNF1107";

    /// <summary>Warning: another line that a counter or an optimiser reads is not carried into the output.</summary>
    public const string LineDropped = "CNF1108";

    /// <summary>
    /// Warning: <c>c ind</c> and <c>c p show</c> list other variables, and only the second decides a count.
    /// </summary>
    public const string ProjectionsDiffer = "CNF1109";

    /// <summary>Warning: the header's third number is not the size of the projection.</summary>
    public const string OtherProjectionSize = "CNF1110";

    /// <summary>Whether a warning matters only to someone who counts, or who gets the simplified formula.</summary>
    public static bool ConcernsCounting(string code) =>
        code is WeightsDropped or CountChanged or LineDropped or ProjectionsDiffer;
}

namespace CnfPrep.Formulas;

/// <summary>Faults in a solver's answer.</summary>
internal static class AnswerCodes
{
    /// <summary>A <c>v</c> or <c>s</c> line cannot be read, or the file is not an answer at all.</summary>
    public const string Malformed = "CNF2001";

    /// <summary>A model holds a literal and its negation.</summary>
    public const string Contradiction = "CNF2002";

    /// <summary>The answer says both satisfiable and unsatisfiable.</summary>
    public const string ConflictingStatus = "CNF2003";

    /// <summary>The answer says satisfiable and holds no model.</summary>
    public const string NoModel = "CNF2004";

    /// <summary>A model leaves a clause false.</summary>
    public const string FalseClause = "CNF2005";

    /// <summary>A model assigns a variable that the formula does not have.</summary>
    public const string ForeignVariable = "CNF2006";

    /// <summary>The cost that an answer gives is not that of its model.</summary>
    public const string WrongCost = "CNF2007";
}

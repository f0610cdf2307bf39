namespace CnfPrep.Formulas;

/// <summary>Faults in the variables that a user asks for.</summary>
internal static class NameCodes
{
    /// <summary>A name or pattern matches no variable.</summary>
    public const string NoMatch = "CNF5001";

    /// <summary>A name belongs to several variables.</summary>
    public const string Ambiguous = "CNF5002";

    /// <summary>A number or range lies outside the formula's variables.</summary>
    public const string OutOfRange = "CNF5003";

    /// <summary>A word can be read in several ways, such as a name that is also another variable's number.</summary>
    public const string SeveralReadings = "CNF5004";

    /// <summary>The names of added clauses do not fit the original's.</summary>
    public const string Mismatch = "CNF5005";

    /// <summary>Warning: named variables were to be frozen, and there are none.</summary>
    public const string NothingNamed = "CNF5006";

    /// <summary>Warning: an addition has a new name that is close to one of the original's.</summary>
    public const string NearAnOldName = "CNF5007";

    /// <summary>A feature is given a value of a kind that it does not take.</summary>
    public const string WrongKindOfValue = "CNF5008";

    /// <summary>A generated member is that of another model.</summary>
    public const string OtherModel = "CNF5009";
}

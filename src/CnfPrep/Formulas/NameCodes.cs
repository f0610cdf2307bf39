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
}

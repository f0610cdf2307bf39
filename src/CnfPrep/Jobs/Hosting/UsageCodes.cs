namespace CnfPrep.Jobs;

/// <summary>Faults in how the tool was called.</summary>
internal static class UsageCodes
{
    /// <summary>A command, an option or an argument is unknown or missing.</summary>
    public const string Syntax = "CNF5201";

    /// <summary>An option has a value that it cannot take.</summary>
    public const string BadValue = "CNF5202";

    /// <summary>Options were given that do not go together, or one without another that it needs.</summary>
    public const string BadCombination = "CNF5203";

    public static CnfException Refusal(string message) => new(BadCombination, message);
}

namespace CnfPrep.Engine;

/// <summary>Faults in the options of preprocessing.</summary>
internal static class OptionCodes
{
    /// <summary>A technique's name is unknown.</summary>
    public const string UnknownTechnique = "CNF5101";

    /// <summary>An option's value is out of its range.</summary>
    public const string OutOfRange = "CNF5102";

    /// <summary>The count is to be kept, and a technique or an earlier run cannot keep it.</summary>
    public const string CannotKeepCount = "CNF5103";
}

namespace CnfPrep.Formulas;

/// <summary>Faults in a feature model, or in rules.</summary>
internal static class ModelCodes
{
    /// <summary>The text does not follow its format.</summary>
    public const string Syntax = "CNF1201";

    /// <summary>The model uses something that its format has and that cannot be translated.</summary>
    public const string Unsupported = "CNF1202";

    /// <summary>A constraint names a feature or an attribute that does not exist.</summary>
    public const string UnknownName = "CNF1203";

    /// <summary>A feature's name is taken, or cannot be a name.</summary>
    public const string BadName = "CNF1204";

    /// <summary>An import cannot be read, or leads back to itself.</summary>
    public const string BadImport = "CNF1205";

    /// <summary>The model is past a limit.</summary>
    public const string PastLimit = "CNF1206";

    /// <summary>Warning: a sum leaves out an attribute that is spelt nearly like its own.</summary>
    public const string OtherSpelling = "CNF1207";

    /// <summary>Warning: a sum adds numbers in different units.</summary>
    public const string MixedUnits = "CNF1208";

    /// <summary>Warning: a constraint among the attributes is nested or replaced, and so does not hold.</summary>
    public const string IdleConstraint = "CNF1209";

    /// <summary>A feature's <c>min</c>, <c>max</c> or <c>step</c> does not give it a range.</summary>
    public const string BadRange = "CNF1210";

    /// <summary>Warning: a constraint reads an attribute that only other features have.</summary>
    public const string MissingAttribute = "CNF1211";

    /// <summary>A table of attributes cannot be read, or does not fit the model.</summary>
    public const string BadTable = "CNF1212";
}

namespace CnfPrep.Modelling;

/// <summary>One UVL file as it is written, with its names not yet looked up.</summary>
internal sealed class UvlFile(int length)
{
    public int Length => length;

    public List<UvlImport> Imports { get; } = [];

    /// <summary>Each after its parent, and each subtree in one stretch.</summary>
    public List<UvlFeature> Features { get; } = [];

    /// <summary>Each one's parent is an index into <see cref="Features"/>, and it has no members.</summary>
    public List<FeatureGroup> Groups { get; } = [];

    public List<UvlConstraint> Constraints { get; } = [];

    /// <summary>Those of all constraints, operands before their operator.</summary>
    public List<UvlStep> Steps { get; } = [];
}

/// <param name="Name">The file's path from the importing file's folder.</param>
/// <param name="Alias">What stands before the names of its features.</param>
/// <param name="Place">The import's line.</param>
internal sealed record UvlImport(string Name, string Alias, Place Place);

/// <param name="Name">Without any alias.</param>
/// <param name="Alias">Set where the line places the root of an import.</param>
/// <param name="Group">An index into <see cref="UvlFile.Groups"/>; -1 for the root.</param>
/// <param name="Place">The feature's line.</param>
internal sealed record UvlFeature(string Name, string? Alias, int Group, Place Place)
{
    /// <summary>Nested ones have dotted names. A value is null unless it is one number.</summary>
    public Dictionary<string, Fraction?>? Attributes { get; set; }
}

internal readonly record struct UvlConstraint(string Text, Place Place, int FirstStep, int EndStep);

/// <summary>From the loosest operator to the tightest, and then the operands.</summary>
internal enum UvlOperation
{
    Iff,
    Implies,
    Or,
    And,
    Not,
    Equal,
    Unequal,
    Less,
    Greater,
    AtMost,
    AtLeast,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Reference,
    Number,
    Sum,
}

/// <param name="Operation">What it does.</param>
/// <param name="Place">Its token.</param>
/// <param name="Word">A reference, a number, or the first argument of a sum.</param>
/// <param name="SecondWord">The second argument of a sum.</param>
internal readonly record struct UvlStep(UvlOperation Operation, Place Place, string Word = "", string? SecondWord = null);

using CnfPrep.Foundation;
using CnfPrep.Translation;

namespace CnfPrep.Formats;

/// <summary>One UVL file as it is written, with its names not yet looked up.</summary>
internal sealed class UvlFile(ModelFile source, int length)
{
    public ModelFile Source => source;

    public int Length => length;

    public List<UvlImport> Imports { get; } = [];

    /// <summary>Each after its parent, and each subtree in one stretch.</summary>
    public List<UvlFeature> Features { get; } = [];

    /// <summary>Each one's parent is an index into <see cref="Features"/>, and it has no members.</summary>
    public List<FeatureGroup> Groups { get; } = [];

    public List<UvlConstraint> Constraints { get; } = [];

    /// <summary>Those of all constraints, operands before their operator.</summary>
    public FlatList<UvlStep> Steps { get; } = new();

    /// <summary>The references and numbers in those, each once.</summary>
    public List<string> Words { get; } = [];

    public Place PlaceOf(UvlStep step) => new(source, step.Line, step.Column);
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
    /// <summary>Nested ones have dotted names.</summary>
    public Dictionary<string, UvlValue>? Attributes { get; init; }
}

/// <summary>
/// An attribute's value. Both are null for a list or a set, and for an attribute that is given twice.
/// </summary>
/// <param name="Place">Where its name stands.</param>
/// <param name="Number">Set if it is one number.</param>
/// <param name="Text">Set if it is a string, true or false. A name alone is true.</param>
internal sealed record UvlValue(Place Place, Fraction? Number = null, string? Text = null);

internal readonly record struct UvlConstraint(Rule Rule, int Column, int FirstStep, int EndStep);

/// <summary>From the loosest operator to the tightest, and then the operands.</summary>
internal enum UvlOperation
{
    /// <summary>Only while it is open.</summary>
    Parenthesis,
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

/// <summary>
/// An operator or an operand. It holds no reference, since a large model has millions and the collector would walk
/// them.
/// </summary>
/// <param name="Operation">What it does.</param>
/// <param name="Line">Of its token.</param>
/// <param name="Column">Of its token.</param>
/// <param name="Word">The index of a reference, a number, or the first argument of a sum.</param>
/// <param name="SecondWord">That of the second argument of a sum, or -1.</param>
internal readonly record struct UvlStep(
    UvlOperation Operation, int Line, int Column, int Word = -1, int SecondWord = -1);

using CnfPrep.Formulas;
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

    /// <summary>Each one's parent is an index into <see cref="Features"/>.</summary>
    public List<GroupNode> Groups { get; } = [];

    public List<UvlConstraint> Constraints { get; } = [];

    /// <summary>Those of all constraints, operands before their operator.</summary>
    public FlatList<UvlStep> Steps { get; } = new();

    /// <summary>The references, numbers and texts in those, each once.</summary>
    public List<string> Words { get; } = [];

    public Place PlaceOf(UvlStep step) => new(source, step.Line, step.Column);

    public Place PlaceOf(UvlConstraint constraint) => new(source, constraint.Line, constraint.Column);

    public ReadOnlySpan<UvlStep> StepsOf(UvlConstraint constraint) =>
        Steps.Span[constraint.FirstStep..constraint.EndStep];

    public Fraction NumberOf(UvlStep step) => UvlLexer.NumberIn(Words[step.Word], PlaceOf(step));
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
    public FeatureType Type { get; init; }

    public CopyBounds? Cardinality { get; init; }

    /// <summary>Nested ones have dotted names.</summary>
    public FeatureAttribute[] Attributes { get; init; } = [];
}

/// <summary>A cardinality as it is written. An open one has <see cref="GroupNode.Unbounded"/> as its most.</summary>
internal readonly record struct CopyBounds(int Min, int Max)
{
    public bool IsOpen => Max == GroupNode.Unbounded;
}

internal readonly record struct UvlConstraint(
    string Formula, string Words, int Line, int Column, int FirstStep, int EndStep);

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
    Floor,
    Ceiling,
    Length,
    Reference,
    Number,
    Text,
    Sum,
    Average,
}

/// <summary>
/// An operator or an operand. It holds no reference, since a large model has millions and the collector would walk
/// them.
/// </summary>
/// <param name="Operation">What it does.</param>
/// <param name="Line">Of its token.</param>
/// <param name="Column">Of its token.</param>
/// <param name="Word">The index of a reference, a number, a text, or the first argument of a sum.</param>
/// <param name="SecondWord">That of the second argument of a sum, or -1.</param>
internal readonly record struct UvlStep(
    UvlOperation Operation, int Line, int Column, int Word = -1, int SecondWord = -1)
{
    public int OperandCount => Operation switch
    {
        >= UvlOperation.Reference => 0,
        UvlOperation.Not or >= UvlOperation.Negate => 1,
        _ => 2,
    };

    public bool IsAggregate => Operation is UvlOperation.Sum or UvlOperation.Average;

    /// <summary>Null unless it compares.</summary>
    public Relation? Relation => Operation switch
    {
        UvlOperation.Equal => Translation.Relation.Equal,
        UvlOperation.Unequal => Translation.Relation.Unequal,
        UvlOperation.Less => Translation.Relation.Less,
        UvlOperation.Greater => Translation.Relation.Greater,
        UvlOperation.AtMost => Translation.Relation.AtMost,
        UvlOperation.AtLeast => Translation.Relation.AtLeast,
        _ => null,
    };
}

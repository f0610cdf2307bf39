using System.Globalization;
using System.Text.Json.Serialization;

namespace CnfPrep;

/// <summary>What a rule is about.</summary>
[JsonConverter(typeof(WordJsonConverter<RuleKind>))]
public enum RuleKind
{
    /// <summary>The author wrote it.</summary>
    Constraint,

    /// <summary>The author wrote it, and it limits the total of an attribute.</summary>
    Sum,

    /// <summary>The root is always chosen.</summary>
    Root,

    /// <summary>A feature is only possible with its parent, or a copy with the one before it.</summary>
    Parent,

    /// <summary>A feature needs its mandatory child.</summary>
    Mandatory,

    /// <summary>A group keeps to its bounds. In a stack of release 0.2.0, any relation of the tree.</summary>
    Group,

    /// <summary>A number or a quantity keeps to its range.</summary>
    Range,

    /// <summary>The same, where the model leaves the range open and a default limit closes it.</summary>
    DefaultLimit,
}

/// <summary>A rule of a formula, in its author's words. Two are equal if they have the same text and place.</summary>
/// <param name="Text">One line of text.</param>
/// <param name="File">
/// The file that it was written in, relative to the formula's folder; null if that is not known.
/// </param>
/// <param name="Line">Its line in that file, from 1; or 0 if that is not known.</param>
public sealed record Rule(string Text, string? File, int Line)
{
    /// <summary>What it is about.</summary>
    public RuleKind Kind { get; internal init; }

    /// <summary>The names of the features that it mentions.</summary>
    public IReadOnlyList<string> Features { get; internal init; } = [];

    /// <summary>The rule for a customer: its author's words, or else a sentence with the features' labels.</summary>
    public string Description => Words ?? Wording?.Invoke(this) ?? Text;

    /// <summary>Null where the text is all that there is.</summary>
    internal string? Words { get; init; }

    /// <summary>Makes a sentence of a formula, which is left until one is read.</summary>
    internal Func<Rule, string?>? Wording { get; init; }

    /// <summary>Whether the text is a formula in UVL's signs, which can be put into words.</summary>
    internal bool IsFormula { get; init; }

    /// <summary>Whether the other has the same text and place.</summary>
    public bool Equals(Rule? other) => other is not null && (Line, Text, File) == (other.Line, other.Text, other.File);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Text, File, Line);

    /// <summary>The rule with its place: <c>car.uvl(12): Sunroof =&gt; RoofRails</c>.</summary>
    public override string ToString() =>
        File is null ? Text : string.Create(CultureInfo.InvariantCulture, $"{File}({Line}): {Text}");
}

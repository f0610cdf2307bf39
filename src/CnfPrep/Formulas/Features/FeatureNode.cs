namespace CnfPrep.Formulas;

/// <summary>All that is known of one feature. <see cref="Feature"/> is how users see it.</summary>
internal sealed record FeatureNode(string Name, int Variable, Place Place)
{
    /// <summary>An index among the features, which comes before this one's; or -1.</summary>
    public int Parent { get; init; } = -1;

    /// <summary>An index among the groups; or -1.</summary>
    public int Group { get; init; } = -1;

    /// <summary>Whether its author lets it be left out, whatever its siblings are.</summary>
    public bool IsOptional { get; init; }

    /// <summary>Inside a copy, its name without that copy's: <c>Disc</c> for <c>Wheel[2].Disc</c>.</summary>
    public string? DeclaredName { get; init; }

    /// <summary>For a copy, its number from 1; and otherwise 0.</summary>
    public int Copy { get; init; }

    public FeatureType Type { get; init; }

    /// <summary>Null for a Boolean feature.</summary>
    public ValueCode? Code { get; init; }

    public bool AllowsNoCopy { get; init; }

    public bool HasDefaultLimit { get; init; }

    public FeatureAttribute[] Attributes { get; init; } = [];

    public bool IsAbstract => Attributes.Named(AttributeList.Abstract)?.IsTrue == true;

    public string Label => Attributes.LabelIn() ?? DeclaredName ?? Name;

    /// <summary>True, false or null for a typed one; or its decimal or string; or the number of its copies.</summary>
    public object? ValueIn(Func<int, bool> isTrue) =>
        Code is null ? isTrue(Variable)
        : isTrue(Variable) ? Code.Read(isTrue)
        : Type == FeatureType.Quantity ? 0m
        : null;
}

/// <summary>A group, whose members are the features that name it.</summary>
/// <param name="Parent">An index among the features.</param>
/// <param name="Kind">What it asks.</param>
/// <param name="Min">The fewest members that a chosen parent needs, apart from mandatory ones.</param>
/// <param name="Max">The most that it allows, or <see cref="Unbounded"/>.</param>
/// <param name="Place">Where it opens.</param>
internal sealed record GroupNode(int Parent, GroupKind Kind, int Min, int Max, Place Place)
{
    public const int Unbounded = int.MaxValue;

    public static GroupNode Of(int parent, GroupKind kind, Place place) => new(
        parent,
        kind,
        kind is GroupKind.Or or GroupKind.Alternative ? 1 : 0,
        kind == GroupKind.Alternative ? 1 : Unbounded,
        place);
}

using System.Text.Json.Serialization;
using CnfPrep.Formulas;

namespace CnfPrep;

/// <summary>What a feature has beside being chosen or not.</summary>
[JsonConverter(typeof(WordJsonConverter<FeatureType>))]
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "They are UVL's own words.")]
public enum FeatureType
{
    /// <summary>Nothing.</summary>
    Boolean,

    /// <summary>A whole number.</summary>
    Integer,

    /// <summary>A decimal number.</summary>
    Real,

    /// <summary>A text.</summary>
    String,

    /// <summary>A number of copies, which is 0 where it is not chosen.</summary>
    Quantity,
}

/// <summary>One feature of a model. It never changes.</summary>
[JsonConverter(typeof(ResultJsonConverter<Feature>))]
public sealed class Feature : IJsonResult
{
    private readonly List<FeatureGroup> _groups = [];

    internal Feature(FeatureTree tree, FeatureNode node, Feature? parent, FeatureGroup? group)
    {
        Tree = tree;
        Node = node;
        Parent = parent;
        Group = group;
    }

    /// <summary>Its name, without any quotes. Inside a copy it is such as <c>Wheel[2].Disc</c>.</summary>
    public string Name => Node.Name;

    /// <summary>What to show a customer: its attribute <c>label</c>, or else its name as it is declared.</summary>
    public string Label => Node.Label;

    /// <summary>What it has beside being chosen or not.</summary>
    public FeatureType Type => Node.Type;

    /// <summary>Whether it only gives the tree its shape, so that an order need not list it.</summary>
    public bool IsAbstract => Node.IsAbstract;

    /// <summary>Null for a root.</summary>
    public Feature? Parent { get; }

    /// <summary>The group that it is a member of; null for a root.</summary>
    public FeatureGroup? Group { get; }

    /// <summary>The groups of its children, in the model's order.</summary>
    public IReadOnlyList<FeatureGroup> Groups => _groups.AsReadOnly();

    /// <summary>Its attributes by name.</summary>
    public IReadOnlyDictionary<string, FeatureAttribute> Attributes =>
        field ??= Node.Attributes.ToDictionary(attribute => attribute.Name).AsReadOnly();

    /// <summary>The least value of a number or a quantity; otherwise null.</summary>
    public decimal? Min => Node.AllowsNoCopy ? 0 : Node.Code switch
    {
        NumberCode number => number.Grid.Min,
        CopiesCode copies => copies.Least,
        _ => null,
    };

    /// <summary>The greatest value of a number or a quantity; otherwise null.</summary>
    public decimal? Max => Node.Code switch
    {
        NumberCode number => number.Grid.Max,
        CopiesCode copies => copies.Copies.Length,
        _ => null,
    };

    /// <summary>The distance between two values of a number or a quantity; otherwise null.</summary>
    public decimal? Step => Node.Code switch
    {
        NumberCode number => number.Grid.Step,
        CopiesCode => 1,
        _ => null,
    };

    /// <summary>
    /// The texts that a string is compared with. It may have any other too, unless a rule forbids it.
    /// </summary>
    public IReadOnlyList<string> Texts => Node.Code is TextCode text ? text.Known.AsReadOnly() : [];

    /// <summary>Whether the model leaves its range or its length open, so that a default limit closes it.</summary>
    public bool HasDefaultLimit => Node.HasDefaultLimit;

    /// <summary>The file that declares it, relative to the model's folder; null if that is not known.</summary>
    public string? File => Node.Place.File.Name;

    /// <summary>Its line in that file, from 1; or 0 if that is not known.</summary>
    public int Line => Node.Place.Line;

    internal FeatureTree Tree { get; }

    internal FeatureNode Node { get; }

    /// <summary>The key by which a configuration knows the feature.</summary>
    public static implicit operator FeatureKey(Feature feature)
    {
        ArgumentNullException.ThrowIfNull(feature);
        return new FeatureKey(feature.Name, feature.Tree.Identity);
    }

    /// <summary>Its name.</summary>
    public override string ToString() => Name;

    void IJsonResult.WriteTo(System.Text.Json.Utf8JsonWriter json) => json.WriteFeature(this);

    internal void Add(FeatureGroup group) => _groups.Add(group);
}

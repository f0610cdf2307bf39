using System.Text.Json.Serialization;
using CnfPrep.Formulas;

namespace CnfPrep;

/// <summary>What a group asks of its members while its parent is chosen.</summary>
[JsonConverter(typeof(WordJsonConverter<GroupKind>))]
public enum GroupKind
{
    /// <summary>All of them.</summary>
    Mandatory,

    /// <summary>Any of them.</summary>
    Optional,

    /// <summary>At least one.</summary>
    Or,

    /// <summary>Exactly one.</summary>
    Alternative,

    /// <summary>A number between two bounds.</summary>
    Cardinality,

    /// <summary>They are the parent's copies, and each is only possible with the one before it.</summary>
    Copies,
}

/// <summary>Some children of a feature, and how many of them it needs. It never changes.</summary>
[JsonConverter(typeof(ResultJsonConverter<FeatureGroup>))]
public sealed class FeatureGroup : IJsonResult
{
    private readonly GroupNode _node;
    private readonly List<Feature> _features = [];

    internal FeatureGroup(GroupNode node, Feature parent)
    {
        _node = node;
        Parent = parent;
    }

    /// <summary>What it asks.</summary>
    public GroupKind Kind => _node.Kind;

    /// <summary>The fewest members that a chosen parent needs.</summary>
    public int Min => Kind == GroupKind.Mandatory ? _features.Count(member => !member.Node.AllowsNoCopy) : _node.Min;

    /// <summary>The most members that it allows.</summary>
    public int Max => Math.Min(_node.Max, _features.Count);

    /// <summary>The feature that it stands under.</summary>
    public Feature Parent { get; }

    /// <summary>Its members, in the model's order.</summary>
    public IReadOnlyList<Feature> Features => _features.AsReadOnly();

    /// <summary>The file that declares it, relative to the model's folder; null if that is not known.</summary>
    public string? File => _node.Place.File.Name;

    /// <summary>Its line in that file, from 1; or 0 if that is not known.</summary>
    public int Line => _node.Place.Line;

    void IJsonResult.WriteTo(System.Text.Json.Utf8JsonWriter json) => json.WriteGroup(this);

    internal void Add(Feature member) => _features.Add(member);
}

using System.Collections;
using System.IO.Hashing;
using System.Text;
using System.Text.Json.Serialization;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep;

/// <summary>
/// A model's features in its own order, each parent before its children. A formula that only names its variables has
/// each as a root with no children. It never changes.
/// </summary>
[JsonConverter(typeof(ResultJsonConverter<FeatureTree>))]
[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1710", Justification = "It is the field's term.")]
public sealed class FeatureTree : IReadOnlyList<Feature>, IJsonResult
{
    private Feature[]? _features;
    private long? _identity;

    internal FeatureTree(FeatureNode[] nodes, GroupNode[] groups, TreeOrigin origin, long? identity = null)
    {
        Nodes = nodes;
        GroupNodes = groups;
        Origin = origin;
        Totals = new TreeTotals(this);
        _identity = identity;
    }

    /// <summary>The model's root, which is its first feature.</summary>
    /// <exception cref="InvalidOperationException">The formula names no variable.</exception>
    public Feature Root => Count > 0 ? this[0] : throw new InvalidOperationException("The formula has no feature.");

    /// <summary>The number of features, with each copy counted.</summary>
    public int Count => Nodes.Length;

    internal FeatureNode[] Nodes { get; }

    internal GroupNode[] GroupNodes { get; }

    internal TreeOrigin Origin { get; }

    internal TreeTotals Totals { get; }

    /// <summary>
    /// The attributes that rules or ranges were translated with, so that no others can take their place.
    /// </summary>
    internal string[] TranslatedAttributes { get; init; } = [];

    /// <summary>See <see cref="FeatureKey.Model"/>. It stays when features are added or attributes change.</summary>
    internal long Identity => _identity ??= HashOfNames();

    internal bool HasValues => Array.Exists(Nodes, node => node.Code is not null);

    /// <summary>Those that hold values and are no features.</summary>
    internal IEnumerable<int> ValueVariables => Nodes.SelectMany(node => node.Code?.Variables ?? []);

    private Dictionary<string, int> Indexes => field ??= IndexByName();

    /// <summary>The feature at a position in the model's order.</summary>
    public Feature this[int index] => LazyInitializer.EnsureInitialized(ref _features, Link)[index];

    /// <summary>The feature that has exactly this name.</summary>
    /// <exception cref="CnfException">There is none.</exception>
    public Feature this[string name] => this[IndexOf(name)];

    /// <summary>
    /// The feature that has exactly this name; or null. The text is never taken as a pattern or a number, so it may
    /// come from a visitor.
    /// </summary>
    public Feature? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Indexes.TryGetValue(name, out var index) ? this[index] : null;
    }

    /// <inheritdoc/>
    public IEnumerator<Feature> GetEnumerator() => Enumerable.Range(0, Count).Select(at => this[at]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    void IJsonResult.WriteTo(System.Text.Json.Utf8JsonWriter json) => json.WriteTree(this);

    internal FeatureNode? NodeCalled(string name) => Indexes.TryGetValue(name, out var index) ? Nodes[index] : null;

    internal int IndexOf(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (Indexes.TryGetValue(name, out var index))
            return index;
        var suggestion = NearestWords.Suggestion(name, Nodes.Select(node => node.Name));
        throw new CnfException(NameCodes.NoMatch, $"No feature is called '{name}'.{suggestion}");
    }

    internal int IndexOf(FeatureKey feature)
    {
        ArgumentNullException.ThrowIfNull(feature);
        return feature.Model == Identity
            ? IndexOf(feature.Name)
            : throw new CnfException(
                NameCodes.OtherModel,
                $"'{feature.Name}' is a feature of another model, or of another version of this one. "
                + "Use this model's own class, or look the name up in its features.");
    }

    /// <summary>The same tree with each feature changed.</summary>
    internal FeatureTree With(Func<FeatureNode, FeatureNode> change) =>
        new([.. Nodes.Select(change)], GroupNodes, Origin, Identity) { TranslatedAttributes = TranslatedAttributes };

    private Dictionary<string, int> IndexByName()
    {
        var indexes = new Dictionary<string, int>(Count, StringComparer.Ordinal);
        for (var index = 0; index < Count; index++)
            indexes.TryAdd(Nodes[index].Name, index);
        return indexes;
    }

    private long HashOfNames()
    {
        var text = new StringBuilder();
        foreach (var node in Nodes)
            text.Append(node.Name).Append('\n').Append((char)node.Type);
        return (long)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(text.ToString()));
    }

    private Feature[] Link()
    {
        var features = new Feature[Count];
        var groups = new FeatureGroup?[GroupNodes.Length];
        foreach (var (index, node) in Nodes.Index())
        {
            var parent = node.Parent < 0 ? null : features[node.Parent];
            if (node.Group >= 0 && groups[node.Group] is null)
                parent!.Add(groups[node.Group] = new FeatureGroup(GroupNodes[node.Group], parent));
            features[index] = new Feature(this, node, parent, node.Group < 0 ? null : groups[node.Group]);
            features[index].Group?.Add(features[index]);
        }

        return features;
    }
}

using CnfPrep.Formulas;
using CnfPrep.Translation;

namespace CnfPrep.Formats;

/// <summary>A feature as the composed model declares it: once, however many copies there will be.</summary>
internal sealed class UvlDeclaration(string name, string prefix, int parent, int group, Place place)
{
    public string Name => name;

    /// <summary>The aliases that begin its name.</summary>
    public string Prefix => prefix;

    public int Parent => parent;

    public int Group => group;

    public Place Place => place;

    public FeatureType Type { get; set; }

    public CopyBounds? Cardinality { get; set; }

    public FeatureAttribute[] Attributes { get; set; } = [];

    /// <summary>The index after its subtree.</summary>
    public int End { get; set; }

    /// <summary>Whether its copies can differ, so that each is a feature. Otherwise it only has their number.</summary>
    public bool HasCopies { get; set; }

    /// <summary>Its ancestors that have copies, outermost first.</summary>
    public int[] Owners { get; set; } = [];

    /// <summary>Whether it holds one number: an integer, a real, or a quantity of copies that are all alike.</summary>
    public bool IsNumber => Type is FeatureType.Integer or FeatureType.Real || (Cardinality is not null && !HasCopies);
}

/// <summary>One placing of a file in the tree.</summary>
/// <param name="File">What is written in it.</param>
/// <param name="Prefix">The aliases that lead to it, each with its dot.</param>
/// <param name="Root">The index of its root feature.</param>
/// <param name="End">The index after its last feature. Children that the importer gives the root come later.</param>
internal sealed record UvlScope(UvlFile File, string Prefix, int Root, int End);

/// <summary>The features of a model and its imports, each subtree in one stretch.</summary>
internal sealed class UvlTree
{
    private const int MaxOwners = 100;

    private readonly Dictionary<string, int> _indexes = new(StringComparer.Ordinal);

    public List<UvlDeclaration> Features { get; } = [];

    public List<GroupNode> Groups { get; } = [];

    public List<UvlScope> Scopes { get; } = [];

    /// <summary>Whether no feature has a type or a cardinality.</summary>
    public bool IsBoolean { get; private set; } = true;

    public UvlDeclaration this[int feature] => Features[feature];

    public int? Find(string name) => _indexes.TryGetValue(name, out var index) ? index : null;

    public int Add(string prefix, string name, int group, Place place)
    {
        name = prefix + name;
        FeatureModel.RequireRoomFor(
            name, place, Features.Count, Find(name) is { } earlier ? this[earlier].Place : null);
        _indexes[name] = Features.Count;
        Features.Add(new UvlDeclaration(name, prefix, group < 0 ? -1 : Groups[group].Parent, group, place));
        return Features.Count - 1;
    }

    /// <summary>After the last feature: works out the subtrees, and which features have copies.</summary>
    public void Close()
    {
        for (var index = Features.Count - 1; index >= 0; index--)
        {
            var feature = Features[index];
            feature.End = Math.Max(feature.End, index + 1);
            if (feature.Parent >= 0)
                this[feature.Parent].End = Math.Max(this[feature.Parent].End, feature.End);
            var isPlain = feature.Type == FeatureType.Boolean;
            feature.HasCopies = feature.Cardinality is { Max: var max }
                && (feature.End > index + 1 || !isPlain || max == 0);
            IsBoolean &= isPlain && feature.Cardinality is null;
        }

        foreach (var feature in Features.Where(feature => feature.Parent >= 0))
        {
            feature.Owners = OwnersOfValue(feature.Parent);
            if (feature.Owners.Length > MaxOwners)
            {
                throw feature.Place.Error(
                    ModelCodes.PastLimit, $"Copies are nested deeper than the limit of {MaxOwners}.");
            }
        }
    }

    /// <summary>
    /// Its owners, and itself if it has copies: each of those has its own value and its own children.
    /// </summary>
    public int[] OwnersOfValue(int feature) =>
        this[feature].HasCopies ? [.. this[feature].Owners, feature] : this[feature].Owners;

    /// <summary>Whether the tree alone chooses the second feature wherever it has the first.</summary>
    public bool Implies(int chosen, int other)
    {
        for (; chosen < other || chosen >= this[other].End; other = this[other].Parent)
        {
            if (Groups[this[other].Group].Kind != GroupKind.Mandatory || this[other].Cardinality is { Min: 0 })
                return false;
        }

        return true;
    }
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Translation;

namespace CnfPrep.Formats;

/// <summary>
/// Puts a declared tree into a model, with a subtree for each copy, and then finds a declared feature in the copies
/// that a constraint is being applied to.
/// </summary>
internal sealed class UvlCopies(UvlTree tree, FeatureModel model)
{
    private const string MaxCopies = "maxCopies";

    // The features that each declaration has become, and likewise its copies. An owner's copy is a digit of the
    // position.
    private readonly List<int>?[] _instances = new List<int>?[tree.Features.Count];
    private readonly Dictionary<int, List<int>> _copies = [];
    private readonly List<int> _declarations = [];

    // While the tree is put in: the latest feature or copy of each declaration, and the latest of each group.
    private readonly int[] _latest = new int[tree.Features.Count];
    private readonly int?[] _latestGroups = new int?[tree.Groups.Count];

    /// <summary>For each feature with copies, which of them is meant, from 0.</summary>
    public Dictionary<int, int> Selected { get; } = [];

    /// <summary>What an attribute says that an open cardinality allows; or null.</summary>
    public static Fraction? GivenLimit(UvlDeclaration feature)
    {
        var isUntyped = feature.Type == FeatureType.Boolean;
        var given = feature.Attributes.Named(MaxCopies)
            ?? (isUntyped ? feature.Attributes.Named(AttributeList.Max) : null);
        var least = Math.Max(1, feature.Cardinality!.Value.Min);
        if (given is null || (given.Exact is { IsWhole: true } limit && limit >= least))
            return given?.Exact;
        throw given.Place.Error(
            ModelCodes.BadRange, $"'{given.Name}' of '{feature.Name}' must be a whole number of at least {least}.");
    }

    public void AddAll(CancellationToken cancellation) => Add(0, tree.Features.Count, copy: -1, cancellation);

    public int CountOf(int owner)
    {
        var bounds = tree[owner].Cardinality!.Value;
        var limit = bounds.IsOpen ? GivenLimit(tree[owner]) : bounds.Max;
        return int.CreateSaturating(limit?.Floor ?? Math.Max(ModelLimits.DefaultCopies, 2L * bounds.Min));
    }

    public IReadOnlyList<int> InstancesOf(int declared) => _instances[declared] ?? [];

    /// <summary>Those that hold its value: its copies, if it has any.</summary>
    public IReadOnlyList<int> HoldersOf(int declared) =>
        tree[declared].HasCopies ? _copies.GetValueOrDefault(declared, []) : InstancesOf(declared);

    /// <summary>The feature in the selected copies.</summary>
    public int InstanceOf(int declared) =>
        tree.IsBoolean ? declared : _instances[declared]![PositionIn(tree[declared].Owners)];

    /// <summary>The same; but of a feature that has copies, the selected one.</summary>
    public int HolderOf(int declared) => HoldersOf(declared)[PositionIn(tree.OwnersOfValue(declared))];

    public int DeclarationOf(int feature) => _declarations[feature];

    /// <summary>
    /// The index after a feature's subtree, or after the part of it that is declared before an index.
    /// </summary>
    public int EndOf(int feature, int declaredEnd)
    {
        var end = feature + 1;
        while (end < model.Features.Count && model.Features[end].Parent >= feature)
            end++;
        while (DeclarationOf(end - 1) >= declaredEnd)
            end--;
        return end;
    }

    private int PositionIn(int[] owners)
    {
        var position = 0;
        foreach (var owner in owners)
            position = (position * CountOf(owner)) + Selected[owner];
        return position;
    }

    private void Add(int first, int end, int copy, CancellationToken cancellation)
    {
        for (var index = first; index < end; index = tree[index].HasCopies ? tree[index].End : index + 1)
        {
            cancellation.ThrowIfCancellationRequested();
            var declared = tree[index];
            var feature = model.Add(NameOf(declared, copy), GroupOf(declared), declared.Place, declared.Attributes);
            if (copy >= 0)
                model.Change(feature, node => node with { DeclaredName = declared.Name });
            if (declared.Cardinality is { Min: 0 } && index > 0)
                model.AllowNoCopy(feature);
            (_instances[index] ??= new(capacity: 1)).Add(feature);
            _declarations.Add(index);
            _latest[index] = feature;
            if (declared.HasCopies)
                AddCopies(index, feature, cancellation);
        }
    }

    private void AddCopies(int index, int owner, CancellationToken cancellation)
    {
        var declared = tree[index];
        var group = model.AddGroup(GroupNode.Of(owner, GroupKind.Copies, declared.Place));
        var copies = new List<int>();
        while (copies.Count < CountOf(index))
        {
            copies.Add(_latest[index] = model.AddCopy(group, copies.Count + 1));
            _declarations.Add(index);
            Add(index + 1, declared.End, copies[^1], cancellation);
        }

        _copies.TryAdd(index, []);
        _copies[index].AddRange(copies);
        model.GiveCopies(owner, declared.Cardinality!.Value.Min, copies);
        if (declared.Cardinality.Value.IsOpen && GivenLimit(declared) is null)
            model.Change(owner, node => node with { HasDefaultLimit = true });
    }

    // The aliases that lead to the copy are in its name already.
    private string NameOf(UvlDeclaration declared, int copy) => copy < 0
        ? declared.Name
        : $"{model.Features[copy].Name}.{declared.Name[SharedPrefix(declared, tree[DeclarationOf(copy)])..]}";

    private static int SharedPrefix(UvlDeclaration declared, UvlDeclaration owner) =>
        declared.Prefix.StartsWith(owner.Prefix, StringComparison.Ordinal) ? owner.Prefix.Length : 0;

    private int GroupOf(UvlDeclaration declared)
    {
        if (declared.Group < 0)
            return -1;
        var parent = _latest[declared.Parent];
        ref var latest = ref _latestGroups[declared.Group];
        if (latest is null || model.Groups[latest.Value].Parent != parent)
            latest = model.AddGroup(tree.Groups[declared.Group] with { Parent = parent });
        return latest.Value;
    }
}

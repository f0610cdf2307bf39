using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>Some children of a feature, and how many of them it needs.</summary>
internal sealed record FeatureGroup(int Parent, Place Place, int Min, int Max)
{
    public const int Unbounded = int.MaxValue;

    public bool IsMandatory { get; init; }

    public bool IsOptional { get; init; }

    public List<int> Members { get; } = [];

    public static FeatureGroup Mandatory(int parent, Place place) =>
        new(parent, place, 0, Unbounded) { IsMandatory = true };

    public static FeatureGroup Optional(int parent, Place place) =>
        new(parent, place, 0, Unbounded) { IsOptional = true };

    /// <summary>A group like this one under another feature, with no members yet.</summary>
    public FeatureGroup Under(int parent) =>
        new(parent, Place, Min, Max) { IsMandatory = IsMandatory, IsOptional = IsOptional };
}

/// <summary>
/// A feature tree with constraints, as either format gives it. Features are indexed from 0, each parent before its
/// children.
/// </summary>
internal sealed class FeatureModel
{
    private readonly RuleSet _rules = new();
    private readonly List<(Literal Term, FeatureGroup? Group, Place Place)> _features = [];
    private readonly List<(Literal Term, Rule Rule)> _constraints = [];
    private readonly HashSet<int> _abstract = [];

    public TermGraph Graph => _rules.Graph;

    public IReadOnlyList<string> Names => _rules.Names;

    public Literal TermOf(int feature) => _features[feature].Term;

    /// <summary>-1 for the root.</summary>
    public int ParentOf(int feature) => _features[feature].Group?.Parent ?? -1;

    public int? Find(string name) => _rules.Find(name) is { } term ? Graph.NumberOf(term) - 1 : null;

    /// <summary>Adds a feature to a group, or as the root, and returns its index.</summary>
    public int Add(string name, FeatureGroup? group, Place place)
    {
        if (_features.Count == ModelLimits.MaxFeatures)
        {
            throw place.Error(
                ModelCodes.PastLimit, $"The model has more than the limit of {ModelLimits.MaxFeatures:N0} features.");
        }

        if (name.Length > RuleText.MaxLength)
        {
            throw place.Error(
                ModelCodes.PastLimit,
                $"The feature's name is longer than the limit of {RuleText.MaxLength:N0} characters.");
        }

        if (!NameLines.CanCarry(name))
            throw place.Error(ModelCodes.BadName, $"A feature cannot be called '{name}': a name is one line of text.");

        if (Find(name) is { } earlier)
        {
            throw place.Error(
                ModelCodes.BadName,
                $"The feature '{name}' already stands on line {_features[earlier].Place.Line}. Rename one of the two.");
        }

        group?.Members.Add(_features.Count);
        _features.Add((_rules.AddVariable(name), group, place));
        return _features.Count - 1;
    }

    /// <summary>The names without outer spaces, except where only those tell two of them apart.</summary>
    public static string[] Tidied(IReadOnlyList<string> names)
    {
        if (!names.Any(name => name is [<= ' ', ..] or [.., <= ' ']))
            return [.. names];
        var spellings = names.Distinct().CountBy(NameQuoting.Trim).ToDictionary();
        return [.. names.Select(name => spellings[NameQuoting.Trim(name)] > 1 ? name : NameQuoting.Trim(name))];
    }

    public void SetAbstract(int feature) => _abstract.Add(feature);

    public void Constrain(Literal term, Rule rule) => _constraints.Add((term, rule));

    public CnfDocument Translate(CancellationToken cancellation)
    {
        var features = new Feature[_features.Count];
        for (var index = 0; index < features.Length; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (_, group, place) = _features[index];
            features[index] = new Feature(
                index + 1, ParentOf(index) + 1, group?.IsOptional == true, place.File.Name, place.Line)
            {
                IsAbstract = _abstract.Contains(index),
            };
            if (group?.Members[0] == index)
                group.Place.Locating(() => RequireBounds(group));
            RequireRelations(index);
        }

        foreach (var (term, rule) in _constraints)
            _rules.Require(term, rule);
        return _rules.Translate(features, cancellation);
    }

    private void RequireRelations(int feature)
    {
        var (term, group, place) = _features[feature];
        if (group is null)
        {
            RequireOfTree(term, place, $"{Names[feature]} is always chosen");
            return;
        }

        var parent = TermOf(group.Parent);
        RequireOfTree(
            Graph.Implies(term, parent), place, $"{Names[feature]} is only possible with {Names[group.Parent]}");
        if (group.IsMandatory)
            RequireOfTree(Graph.Implies(parent, term), place, $"{Names[group.Parent]} needs {Names[feature]}");
    }

    // Without the parent no member is chosen, so the upper bound holds either way.
    private void RequireBounds(FeatureGroup group)
    {
        if (group.Min == 0 && group.Max >= group.Members.Count)
            return;
        Literal[] members = [.. group.Members.Select(TermOf)];
        var enough = Graph.Implies(TermOf(group.Parent), Cardinality.AtLeast(Graph, group.Min, members));
        var text = GroupWording.Of(
            Names[group.Parent], group.Min, group.Max, group.Members.ConvertAll(member => Names[member]));
        RequireOfTree(Graph.And(enough, Cardinality.AtMost(Graph, group.Max, members)), group.Place, text);
    }

    private void RequireOfTree(Literal term, Place place, string text) =>
        _rules.Require(term, place.Rule(RuleText.OneLine(text)), isOfTree: true);
}

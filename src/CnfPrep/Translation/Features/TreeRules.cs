using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>The rules that a tree stands for, worded with its labels.</summary>
internal sealed class TreeRules(FeatureModel model, RuleSet rules)
{
    private readonly List<int>?[] _members = new List<int>?[model.Groups.Count];
    private readonly ValueRules _values = new(model);

    /// <summary>The index of the rule of each group that has bounds.</summary>
    public Dictionary<int, int> RulesOfGroups { get; } = [];

    /// <summary>The index of the rule of each feature that has a value.</summary>
    public Dictionary<int, int> RulesOfRanges { get; } = [];

    private TermGraph Graph => model.Graph;

    public void RequireAll(CancellationToken cancellation)
    {
        foreach (var (index, feature) in model.Features.Index())
        {
            if (feature.Group >= 0)
                (_members[feature.Group] ??= []).Add(index);
        }

        foreach (var empty in Enumerable.Range(0, _members.Length).Where(group => _members[group] is null))
        {
            _members[empty] = [];
            RequireBounds(empty);
        }

        foreach (var (index, feature) in model.Features.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            if (feature.Group >= 0 && _members[feature.Group]![0] == index)
                RequireBounds(feature.Group);
            if (feature.Group >= 0)
                RequireRelations(index, feature);
            else if (model.Roots.Contains(index))
                Require(model.TermOf(index), RuleKind.Root, feature.Place, $"{Shown(index)} is always chosen", index);
            if (feature.Code is not null)
                RequireRange(index, feature);
        }
    }

    // Without a label, the whole name tells one copy's feature from another's.
    private string Shown(int feature) => model.Features[feature].Attributes.LabelIn() ?? model.Features[feature].Name;

    private void RequireRelations(int index, FeatureNode feature)
    {
        var term = model.TermOf(index);
        var needed = feature.Copy > 1 ? _members[feature.Group]![feature.Copy - 2] : feature.Parent;
        var text = $"{Shown(index)} is only possible with {Shown(needed)}";
        Require(Graph.Implies(term, model.TermOf(needed)), RuleKind.Parent, feature.Place, text, index, needed);
        if (model.Groups[feature.Group].Kind != GroupKind.Mandatory || feature.AllowsNoCopy)
            return;
        text = $"{Shown(needed)} needs {Shown(index)}";
        Require(Graph.Implies(model.TermOf(needed), term), RuleKind.Mandatory, feature.Place, text, needed, index);
    }

    // Without the parent no member is chosen, so the upper bound holds either way.
    private void RequireBounds(int index)
    {
        var group = model.Groups[index];
        var members = _members[index]!;
        if (group.Min == 0 && group.Max >= members.Count)
            return;
        group.Place.Locating(() =>
        {
            Literal[] terms = [.. members.Select(model.TermOf)];
            var enough = Graph.Implies(model.TermOf(group.Parent), Cardinality.AtLeast(Graph, group.Min, terms));
            var bounded = Graph.And(enough, Cardinality.AtMost(Graph, group.Max, terms));
            var text = GroupWording.Of(Shown(group.Parent), group.Min, group.Max, members.ConvertAll(Shown));
            RulesOfGroups[index] = Require(bounded, RuleKind.Group, group.Place, text, [group.Parent, .. members]);
        });
    }

    private void RequireRange(int index, FeatureNode feature)
    {
        var kind = feature.HasDefaultLimit ? RuleKind.DefaultLimit : RuleKind.Range;
        var place = model.RangePlaces.GetValueOrDefault(index, feature.Place);
        RulesOfRanges[index] = Require(_values.Of(feature), kind, place, RangeWording.Of(feature, Shown(index)), index);
    }

    private int Require(Literal term, RuleKind kind, Place place, string text, params ReadOnlySpan<int> features)
    {
        var names = new string[features.Length];
        for (var index = 0; index < names.Length; index++)
            names[index] = model.Features[features[index]].Name;
        var rule = new Rule(RuleText.OneLine(text), place.File.Name, place.Line) { Kind = kind, Features = names };
        return rules.Require(term, rule, isOfTree: true);
    }
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Translation;

/// <summary>
/// Features, groups and constraints as they are declared: what <see cref="Rules"/> and the readers of feature models
/// all make. Features are indexed from 0, each parent before its children.
/// </summary>
internal sealed class FeatureModel
{
    private readonly Dictionary<string, int> _indexes = new(StringComparer.Ordinal);
    private readonly List<Literal> _variables = [];
    private readonly List<(Condition Condition, Rule Rule, bool GivesRange)> _constraints = [];

    public FeatureModel() => Calculator = new Calculator(Graph);

    public TermGraph Graph { get; } = new();

    public Calculator Calculator { get; }

    public List<FeatureNode> Features { get; } = [];

    public List<GroupNode> Groups { get; } = [];

    /// <summary>
    /// The features with no parent that are always chosen. Any other with no parent is a free variable.
    /// </summary>
    public HashSet<int> Roots { get; } = [];

    /// <summary>For a number whose range comes from a constraint, where that stands.</summary>
    public Dictionary<int, Place> RangePlaces { get; } = [];

    /// <summary>Those that constraints mention, each as if it were held down.</summary>
    public List<LimitedTotal> Totals { get; } = [];

    /// <summary>See <see cref="FeatureTree.TranslatedAttributes"/>.</summary>
    public SortedSet<string> TranslatedAttributes { get; } = new(StringComparer.Ordinal);

    /// <summary>Terms that answers show as binary numbers.</summary>
    public OrderedDictionary<string, Literal[]> Words { get; } = [];

    /// <summary>The names without outer spaces, except where only those tell two of them apart.</summary>
    public static string[] Tidied(IReadOnlyList<string> names)
    {
        if (!names.Any(name => name is [<= ' ', ..] or [.., <= ' ']))
            return [.. names];
        var spellings = names.Distinct().CountBy(NameQuoting.Trim).ToDictionary();
        return [.. names.Select(name => spellings[NameQuoting.Trim(name)] > 1 ? name : NameQuoting.Trim(name))];
    }

    /// <summary>Refuses a feature that is one too many, or whose name is none or is taken.</summary>
    public static void RequireRoomFor(string name, Place place, int count, Place? namesake)
    {
        if (count == ModelLimits.MaxFeatures)
        {
            throw place.Error(
                ModelCodes.PastLimit,
                $"The model has more than the limit of {ModelLimits.MaxFeatures:N0} features, with each copy counted.");
        }

        if (name.Length > RuleText.MaxLength)
        {
            throw place.Error(
                ModelCodes.PastLimit,
                $"The feature's name is longer than the limit of {RuleText.MaxLength:N0} characters.");
        }

        if (!NameLines.CanCarry(name))
            throw place.Error(ModelCodes.BadName, $"A feature cannot be called '{name}': a name is one line of text.");
        if (namesake is { Line: var line })
        {
            throw place.Error(
                ModelCodes.BadName, $"The feature '{name}' already stands on line {line}. Rename one of the two.");
        }
    }

    public int? Find(string name) => _indexes.TryGetValue(name, out var index) ? index : null;

    public Literal TermOf(int feature) => TermOfVariable(Features[feature].Variable);

    public Literal TermOfVariable(int number) => _variables[number - 1];

    public Literal[] TermsOf(int[] numbers) => Array.ConvertAll(numbers, TermOfVariable);

    /// <summary>Makes variables that are no features, and returns their numbers.</summary>
    public int[] NewVariables(int count) => [.. Enumerable.Range(0, count).Select(_ => NewVariable())];

    public int AddGroup(GroupNode group)
    {
        Groups.Add(group);
        return Groups.Count - 1;
    }

    /// <summary>Adds a feature to a group, or with -1 as a root, and returns its index.</summary>
    public int Add(string name, int group, Place place, FeatureAttribute[]? attributes = null)
    {
        RequireRoomFor(name, place, Features.Count, Find(name) is { } earlier ? Features[earlier].Place : null);
        var feature = AddNode(new FeatureNode(name, NewVariable(), place)
        {
            Parent = group < 0 ? -1 : Groups[group].Parent,
            Group = group,
            IsOptional = group >= 0 && Groups[group].Kind == GroupKind.Optional,
            Attributes = attributes ?? [],
        });
        if (group < 0)
            Roots.Add(feature);
        else if (Groups[group].Max == 1)
            Graph.ExclusiveGroups[TermOf(feature)] = group;
        return feature;
    }

    /// <summary>Adds a named variable that stands in no tree.</summary>
    public int AddFree(string name) => AddNode(new FeatureNode(name, NewVariable(), new Place(ModelFile.None, 0, 0)));

    public void Change(int feature, Func<FeatureNode, FeatureNode> change) =>
        Features[feature] = change(Features[feature]);

    public void ExpectConstraints(int count) => _constraints.EnsureCapacity(count);

    /// <param name="condition">What must hold.</param>
    /// <param name="rule">Its text and place.</param>
    /// <param name="givesRange">Whether a number's range was taken from it, which deleting it would widen.</param>
    public void Constrain(Condition condition, Rule rule, bool givesRange = false) =>
        _constraints.Add((condition, rule, givesRange));

    public CnfDocument Translate(CancellationToken cancellation)
    {
        var rules = new RuleSet(Graph, _constraints.Count + (2 * Features.Count) + Groups.Count);
        var tree = new TreeRules(this, rules);
        tree.RequireAll(cancellation);
        foreach (var (condition, rule, givesRange) in _constraints)
        {
            var grounds = GroundsOf(condition.Mentions, tree);
            var isSum = grounds is { Totals.Length: > 0 };
            rules.Require(condition.Term, isSum ? rule with { Kind = RuleKind.Sum } : rule, givesRange, grounds);
        }

        var names = new NameTable();
        foreach (var feature in Features)
            names.Add(new VariableName(feature.Variable, feature.Name));
        if (Roots.Count > 0 || Features.Exists(feature => feature.Attributes.Length > 0) || Groups.Count > 0)
        {
            names.Tree = new FeatureTree([.. Features], [.. Groups], TreeOrigin.Model)
            {
                TranslatedAttributes = [.. TranslatedAttributes],
            };
        }

        return rules.Translate(names, Words, cancellation);
    }

    private int NewVariable()
    {
        _variables.Add(Graph.NewVariable());
        return _variables.Count;
    }

    private int AddNode(FeatureNode feature)
    {
        _indexes.Add(feature.Name, Features.Count);
        Features.Add(feature);
        return Features.Count - 1;
    }

    private RuleGrounds? GroundsOf(Mentions mentions, TreeRules tree)
    {
        if (mentions.Items.Length == 0)
            return null;
        var numbers = mentions.Indexes(MentionKind.Value).Union(mentions.Indexes(MentionKind.Range));
        int[] premises =
        [
            .. mentions.Indexes(MentionKind.Group).Select(group => tree.RulesOfGroups[group]),
            .. numbers.Select(feature => tree.RulesOfRanges[feature]),
        ];
        var heldDown = mentions.Indexes(MentionKind.Total).Select(total => Totals[total]);
        var heldUp = mentions.Indexes(MentionKind.Total, ofNegation: true)
            .Select(total => Totals[total] with { IsHeldDown = false });
        LimitedTotal[] totals = [.. heldDown.Union(heldUp)];
        return premises.Length + totals.Length == 0 ? null : new RuleGrounds(premises, totals);
    }
}

using System.Text;

namespace CnfPrep.Tests.Oracle;

/// <summary>A random feature model over F0, F1, … as text, with its meaning written out from the definitions.</summary>
internal sealed class RandomTree
{
    private readonly List<Group> _groups = [];
    private readonly Dice _dice;

    /// <param name="dice">Decides all.</param>
    /// <param name="fitsXml">Whether to keep to what FeatureIDE can say too.</param>
    public RandomTree(Dice dice, bool fitsXml)
    {
        _dice = dice;
        Count = dice.Between(1, 11);
        Parents = new int[Count];
        for (var feature = 1; feature < Count; feature++)
        {
            if (_groups.Count == 0 || dice.OneIn(2))
                AddGroup(dice.Between(0, feature - 1), fitsXml);
            var group = dice.Pick(_groups.Find(group => group.Members.Count == 0) is { } empty ? [empty] : _groups);
            group.Members.Add(feature);
            Parents[feature] = group.Parent;
        }

        Constraints = [.. Enumerable.Range(0, dice.Between(0, 4)).Select(_ => Constraint())];

        Statement Constraint() => Statement.Boolean(dice, Count, dice.Between(1, 3));
    }

    public int Count { get; }

    public int[] Parents { get; }

    public Statement[] Constraints { get; }

    public IEnumerable<int> OptionalFeatures => _groups.Where(group => group.Word == "optional").SelectMany(group => group.Members);

    public static bool Has(int bits, int feature) => ((bits >> feature) & 1) != 0;

    public static int BitsOf(Model model, int count) => Enumerable.Range(0, count).Sum(index => model[$"F{index}"] ? 1 << index : 0);

    public List<int> TreeProducts() => [.. Enumerable.Range(0, 1 << Count).Where(FitsTree)];

    public List<int> Products() => TreeProducts().FindAll(bits => Constraints.All(constraint => constraint.Holds(bits)));

    public string ToUvl()
    {
        var step = _dice.Pick(["\t", "  ", "    "]);
        var text = new StringBuilder("features\n");
        Write(0, step);
        return text + "constraints\n" + string.Concat(Constraints.Select(constraint => $"{step}{constraint.Uvl}\n"));

        void Write(int feature, string indent)
        {
            text.Append(FormattableString.Invariant($"{indent}F{feature}\n"));
            foreach (var group in _groups.Where(group => group.Parent == feature))
            {
                text.Append(indent + step + group.Word + "\n");
                group.Members.ForEach(member => Write(member, indent + step + step));
            }
        }
    }

    public string ToXml()
    {
        var rules = string.Concat(Constraints.Select(constraint => $"<rule>{constraint.Xml}</rule>\n"));
        return $"<featureModel><struct>{Write(0, false)}</struct>\n<constraints>{rules}</constraints></featureModel>";

        string Write(int feature, bool isMandatory)
        {
            var own = _groups.FindAll(group => group.Parent == feature);
            var element = own.FirstOrDefault()?.Word switch { null => "feature", "or" => "or", "alternative" => "alt", _ => "and" };
            var children = own.SelectMany(group =>
                group.Members.Select(member => Write(member, element == "and" ? group.Word == "mandatory" : _dice.OneIn(2))));
            return $"<{element} name='F{feature}'{(isMandatory ? " mandatory='true'" : "")}>{string.Concat(children)}</{element}>\n";
        }
    }

    private void AddGroup(int parent, bool fitsXml)
    {
        var min = _dice.Between(0, 2);
        var max = min + _dice.Between(0, 2);
        Group[] kinds =
        [
            new(parent, "optional", 0, 99), new(parent, "optional", 0, 99), new(parent, "mandatory", 0, 99), new(parent, "or", 1, 99),
            new(parent, "alternative", 1, 1),
            new(parent, $"[{min}..{max}]", min, max),
            new(parent, $"[{min}]", min, min),
            new(parent, $"[{min}..*]", min, 99),
        ];
        var sibling = _groups.Find(group => group.Parent == parent);
        if (!fitsXml || sibling is null or { Min: 0 })
            _groups.Add(_dice.Pick(!fitsXml ? kinds : sibling is null ? kinds[..5] : kinds[..3]));
    }

    private bool FitsTree(int bits) => Has(bits, 0) && _groups.All(group =>
    {
        var chosen = group.Members.Count(member => Has(bits, member));
        return !Has(bits, group.Parent) ? chosen == 0
            : group.Word == "mandatory" ? chosen == group.Members.Count
            : chosen >= group.Min && chosen <= group.Max;
    });

    private sealed record Group(int Parent, string Word, int Min, int Max)
    {
        public List<int> Members { get; } = [];
    }
}

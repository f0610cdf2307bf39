using System.Text;

namespace CnfPrep.Tests.Oracle;

/// <summary>
/// A model of a few features, some abstract and some numbers, whose products are listed by brute force. A product maps
/// each chosen feature to its value, which is 0 where it has none.
/// </summary>
internal sealed record SmallModel(SmallModel.Node[] Nodes, SmallModel.Atom[][] Clauses)
{
    private static readonly string[] Groups = ["optional", "optional", "optional", "mandatory", "or", "alternative"];

    public List<Dictionary<string, int>> Products => [.. Selections().Where(IsProduct)];

    public string Uvl
    {
        get
        {
            var text = new StringBuilder("features\n");
            Write(text, Nodes[0], " ");
            return text + "constraints\n" + string.Concat(Clauses.Select(clause => $" {string.Join(" | ", clause)}\n"));
        }
    }

    public static SmallModel Random(Dice dice, int most = 8)
    {
        var model = new SmallModel([new Node("F0", null, "", dice.OneIn(2), [0])], []);
        for (var left = dice.Between(1, most); left > 0; left--)
            model = model.WithFeature(dice);
        for (var left = dice.Between(0, 3); left > 0; left--)
            model = model.WithClause(dice);
        return model;
    }

    public SmallModel Edited(Dice dice)
    {
        var node = dice.Pick(Nodes[1..] is [] ? Nodes : Nodes[1..]);
        var isLeaf = node.Parent is not null && !Nodes.Any(other => other.Parent == node.Name);
        return dice.Between(0, 6) switch
        {
            0 => WithFeature(dice),
            1 => WithClause(dice),
            2 => this with { Clauses = [.. Clauses.Skip(1)] },
            3 when isLeaf => new(
                [.. Nodes.Where(other => other != node)],
                [.. Clauses.Where(clause => clause.All(atom => atom.Name != node.Name))]),
            4 when node.IsNumber => Replaced(node, node with { Values = Range(dice) }),
            5 when !node.IsNumber => Replaced(node, node with { IsAbstract = !node.IsAbstract }),
            _ => Replaced(node, node with { Group = dice.Pick(Groups) }),
        };
    }

    private static int[] Range(Dice dice)
    {
        var (least, step) = (dice.Between(1, 3), dice.Between(1, 2));
        return [.. Enumerable.Range(0, dice.Between(2, 4)).Select(index => least + (index * step))];
    }

    private SmallModel Replaced(Node old, Node node) => this with { Nodes = [.. Nodes.Select(at => at == old ? node : at)] };

    private SmallModel WithFeature(Dice dice)
    {
        var isNumber = dice.OneIn(6) && Nodes.Count(node => node.IsNumber) < 2;
        var name = $"{(isNumber ? 'N' : 'F')}{Nodes.Max(node => int.Parse(node.Name[1..], null)) + 1}";
        var node = new Node(
            name, dice.Pick(Nodes).Name, dice.Pick(Groups), !isNumber && dice.OneIn(4), isNumber ? Range(dice) : [0]);
        return this with { Nodes = [.. Nodes, node] };
    }

    private SmallModel WithClause(Dice dice)
    {
        // A rule that reads a value only holds where its feature is chosen, so such a rule reads one.
        var first = dice.Pick(Nodes);
        var others = Enumerable.Range(0, dice.Between(0, 2)).Select(_ => dice.Pick(Nodes)).Where(node => !node.IsNumber);
        Atom[] clause =
        [
            new(first.Name, dice.OneIn(2), first.IsNumber ? dice.Between(1, 6) : null),
            .. others.Select(node => new Atom(node.Name, dice.OneIn(2), null)),
        ];
        return this with { Clauses = [.. Clauses, clause] };
    }

    private IEnumerable<Dictionary<string, int>> Selections() => Nodes.Aggregate(
        (IEnumerable<Dictionary<string, int>>)[[]],
        (chosen, node) => chosen.SelectMany(earlier => node.Values
            .Where(_ => node.Parent is null || earlier.ContainsKey(node.Parent))
            .Select(value => new Dictionary<string, int>(earlier) { [node.Name] = value })
            .Append(earlier)));

    private bool IsProduct(Dictionary<string, int> chosen) =>
        chosen.ContainsKey(Nodes[0].Name)
        && Clauses.All(clause => clause.Any(atom => atom.Holds(chosen)))
        && Nodes[1..].Where(node => chosen.ContainsKey(node.Parent!)).GroupBy(node => (node.Parent, node.Group)).All(
            group => (group.Key.Group, group.Count(node => chosen.ContainsKey(node.Name))) switch
            {
                ("mandatory", var count) => count == group.Count(),
                ("or", var count) => count > 0,
                ("alternative", var count) => count == 1,
                _ => true,
            });

    private void Write(StringBuilder text, Node node, string indent)
    {
        text.Append(indent).Append(node).Append('\n');
        foreach (var group in Nodes.Where(child => child.Parent == node.Name).GroupBy(child => child.Group))
        {
            text.Append(indent).Append(' ').Append(group.Key).Append('\n');
            foreach (var child in group)
                Write(text, child, indent + "  ");
        }
    }

    public sealed record Node(string Name, string? Parent, string Group, bool IsAbstract, int[] Values)
    {
        public bool IsNumber => Values.Length > 1;

        public override string ToString() => IsNumber
            ? $"Integer {Name} {{min {Values[0]}, max {Values[^1]}, step {Values[1] - Values[0]}}}"
            : Name + (IsAbstract ? " {abstract}" : "");
    }

    public sealed record Atom(string Name, bool IsNegated, int? Threshold)
    {
        public bool Holds(Dictionary<string, int> chosen) => Threshold is null
            ? chosen.ContainsKey(Name) != IsNegated
            : !chosen.TryGetValue(Name, out var value) || value >= Threshold != IsNegated;

        public override string ToString() =>
            Threshold is null ? (IsNegated ? "!" : "") + Name : $"{Name} {(IsNegated ? "<" : ">=")} {Threshold}";
    }
}

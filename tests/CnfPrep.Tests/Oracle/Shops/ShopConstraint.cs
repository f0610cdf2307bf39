using CnfPrep.Foundation;
using Selection = System.Collections.Immutable.ImmutableSortedDictionary<string, object>;

namespace CnfPrep.Tests.Oracle;

/// <summary>A random constraint with all of UVL's arithmetic, as text and as a test on one selection.</summary>
internal sealed class ShopConstraint
{
    private static readonly string[] Texts = ["a", "bb"];

    private readonly Dice _dice;
    private readonly List<ShopFeature> _features;
    private readonly HashSet<ShopFeature> _owners = [];
    private readonly HashSet<ShopFeature> _read = [];
    private readonly Func<Scene, bool> _holds;

    public ShopConstraint(Dice dice, List<ShopFeature> features, Func<ShopConstraint, Truth> make)
    {
        _dice = dice;
        _features = features;
        (Text, _holds) = make(this);
    }

    public string Text { get; }

    /// <summary>The total of the attribute w over the chosen features of a subtree, with each copy counted.</summary>
    public static decimal Total(
        Selection selection,
        List<ShopFeature> features,
        Func<ShopFeature, decimal> weightOf,
        ShopFeature? root = null,
        string within = "") =>
        selection.Where(entry => !entry.Key.EndsWith(']') && entry.Key.StartsWith(within, StringComparison.Ordinal))
            .Select(
                entry => (Feature: features.Find(feature => feature.Name == entry.Key.Split('.')[^1])!, entry.Value))
            .Where(entry => entry.Feature.Weight is not null && (root is null || entry.Feature.IsBelow(root)))
            .Sum(entry => weightOf(entry.Feature) * (entry.Feature.Cardinality is null ? 1 : (decimal)entry.Value));

    public bool Holds(Selection selection) =>
        ForEachCopy([.. _owners.OrderBy(_features.IndexOf)], new Scene(selection, []));

    public Truth Condition(int depth, bool hasArithmetic = true)
    {
        if (depth == 0 || _dice.OneIn(4))
            return _dice.OneIn(3) ? Chosen(_dice.Pick(_features)) : Comparison(hasArithmetic);
        var (left, right) = (Condition(depth - 1, hasArithmetic), Condition(depth - 1, hasArithmetic));
        return _dice.Between(0, 5) switch
        {
            0 => new($"({left.Text} & {right.Text})", scene => left.Holds(scene) && right.Holds(scene)),
            1 => new($"({left.Text} <=> {right.Text})", scene => left.Holds(scene) == right.Holds(scene)),
            2 => new($"(!({left.Text}) | !({right.Text}))", scene => !left.Holds(scene) || !right.Holds(scene)),
            3 => new($"({left.Text} | {right.Text})", scene => left.Holds(scene) || right.Holds(scene)),
            _ => Implication(left, right),
        };
    }

    public Truth Between(ShopFeature number, int least, int most)
    {
        var value = Value(number);
        return new Truth(
            $"{least - 1} < {value.Text} & {value.Text} <= {most}",
            scene => value.Of(scene) >= least && value.Of(scene) <= most);
    }

    /// <summary>A limit on the whole total, perhaps under a condition.</summary>
    public Truth Limit(decimal bound)
    {
        var limit = Compare(Aggregate(null, isAverage: false), Constant(bound), _dice.Pick(["<=", "<=", ">", "!="]));
        var condition = Chosen(_dice.Pick(_features));
        return _dice.Pick([limit, Implication(condition, limit), Implication(limit, condition)]);
    }

    private static Truth Implication(Truth left, Truth right) =>
        new($"({left.Text} => {right.Text})", scene => !left.Holds(scene) || right.Holds(scene));

    private static Amount Constant(decimal value) =>
        new(FormattableString.Invariant($"{value}"), _ => Fraction.Of(value));

    private static Truth Compare(Amount left, Amount right, string sign) =>
        new($"{left.Text} {sign} {right.Text}", scene =>
        left.Of(scene) is { } first
            && right.Of(scene) is { } second
            && first.CompareTo(second) is var order
            && sign switch
            {
                "<" => order < 0,
                ">" => order > 0,
                "<=" => order <= 0,
                ">=" => order >= 0,
                "==" => order == 0,
                _ => order != 0,
            });

    private bool ForEachCopy(ShopFeature[] owners, Scene scene)
    {
        if (owners is not [var owner, .. var inner])
            return !_read.All(feature => scene.Selection.ContainsKey(scene.HolderOf(feature))) || _holds(scene);
        return Enumerable.Range(1, (int)scene.CountOf(owner)).All(copy =>
            ForEachCopy(
                inner, scene with { Copies = new(scene.Copies) { [owner] = $"{scene.NameOf(owner)}[{copy}]" } }));
    }

    private Truth Chosen(ShopFeature feature)
    {
        _owners.UnionWith(feature.Owners);
        return new Truth(feature.Name, scene => scene.Selection.ContainsKey(scene.NameOf(feature)));
    }

    private Truth Comparison(bool hasArithmetic)
    {
        if (_dice.Pick(_features) is not { Type: "String" } text || _dice.OneIn(3))
            return Compare(Side(2), Side(1), _dice.Pick(["<", ">", "<=", ">=", "<=", ">=", "==", "!="]));
        var constant = _dice.Pick(Texts);
        var isEqual = _dice.OneIn(2);
        Read(text);
        if (!text.Values.Contains(constant))
            text.Values.Add(constant);
        return new Truth(
            $"{text.Name} {(isEqual ? "==" : "!=")} '{constant}'",
            scene => constant.Equals(scene.ValueOf(text)) == isEqual);

        Amount Side(int depth) => hasArithmetic ? Number(_dice.Between(0, depth)) : Value(_dice.Pick(_features));
    }

    private Amount Number(int depth)
    {
        if (depth == 0)
            return Operand(_dice.Pick(_features));
        var (left, right) = (Number(depth - 1), Number(_dice.Between(0, depth - 1)));
        return _dice.Between(0, 6) switch
        {
            0 => new($"({left.Text} + {right.Text})", scene => left.Of(scene) + right.Of(scene)),
            1 => new($"({left.Text} - {right.Text})", scene => left.Of(scene) - right.Of(scene)),
            2 => new($"{left.Text} * ({right.Text})", scene => left.Of(scene) * right.Of(scene)),
            3 => new($"({left.Text} / ({right.Text}))", Quotient),
            4 => new($"floor({left.Text} / ({right.Text}))", scene => Quotient(scene)?.Floor),
            5 => new($"ceil({left.Text} / ({right.Text}))", scene => Quotient(scene)?.Ceiling),
            _ => new($"floor({left.Text} + {right.Text})", scene => (left.Of(scene) + right.Of(scene))?.Floor),
        };

        Fraction? Quotient(Scene scene) => right.Of(scene)?.Sign is null or 0 ? null : left.Of(scene) / right.Of(scene);
    }

    private Amount Operand(ShopFeature feature)
    {
        var kind = _dice.Between(0, 9);
        if (kind < 2)
            return Constant(_dice.Between(-2, 6) / _dice.Pick([1m, 1m, 2m]));
        if (kind == 2)
            return Aggregate(_dice.OneIn(2) ? feature : null, _dice.OneIn(2));
        if (kind > 4 || feature.Weight is not { } weight)
            return Value(feature);
        _owners.UnionWith(feature.Owners);
        return new Amount($"{feature.Name}.w", scene => Fraction.Of(weight * scene.CountOf(feature)));
    }

    private Amount Value(ShopFeature feature)
    {
        _owners.UnionWith(feature.Owners);
        if (feature.Type == "Boolean")
            return new Amount(feature.Name, scene => Fraction.Of(scene.CountOf(feature)));
        Read(feature);
        if (feature.Type != "String")
            return new Amount(feature.Name, scene => Fraction.Of((decimal)scene.ValueOf(feature)));

        // Once its length is read, the one other text becomes one for each length.
        if (feature.Values.Remove("other"))
            feature.Values.AddRange(["", "x", "xx"]);
        return new Amount($"len({feature.Name})", scene => ((string)scene.ValueOf(feature)).Length);
    }

    private Amount Aggregate(ShopFeature? root, bool isAverage)
    {
        _owners.UnionWith(root?.Owners ?? []);
        return new Amount($"{(isAverage ? "avg" : "sum")}(w{(root is null ? "" : ", " + root.Name)})", scene =>
        {
            var within = root?.Owners is [.., var owner] ? scene.Copies[owner] + "." : "";
            var total = Fraction.Of(Total(scene.Selection, _features, feature => feature.Weight!.Value, root, within));
            var count = Fraction.Of(Total(scene.Selection, _features, _ => 1, root, within));
            return !isAverage ? total : count.Sign == 0 ? null : total / count;
        });
    }

    private void Read(ShopFeature feature)
    {
        _read.Add(feature);
        _owners.UnionWith(feature.HasCopies ? [.. feature.Owners, feature] : feature.Owners);
    }

    public sealed record Truth(string Text, Func<Scene, bool> Holds);

    /// <summary>A selection, and the copy that is meant of each feature that has them.</summary>
    public sealed record Scene(Selection Selection, Dictionary<ShopFeature, string> Copies)
    {
        public string NameOf(ShopFeature feature) =>
            feature.Owners is [.., var owner] ? $"{Copies[owner]}.{feature.Name}" : feature.Name;

        public string HolderOf(ShopFeature feature) => feature.HasCopies ? Copies[feature] : NameOf(feature);

        public object ValueOf(ShopFeature feature) => Selection[HolderOf(feature)];

        public decimal CountOf(ShopFeature feature) =>
            !Selection.TryGetValue(NameOf(feature), out var value) ? 0
                : feature.Cardinality is null ? 1
                : (decimal)value;
    }

    /// <summary>It is null where something is divided by zero.</summary>
    private sealed record Amount(string Text, Func<Scene, Fraction?> Of);
}

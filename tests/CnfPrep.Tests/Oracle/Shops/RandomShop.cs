using System.Text;
using Selection = System.Collections.Immutable.ImmutableSortedDictionary<string, object>;

namespace CnfPrep.Tests.Oracle;

/// <summary>A random model with numbers, strings, copies and sums, whose products are listed by brute force.</summary>
internal sealed class RandomShop
{
    private const int MostSelections = 1500;

    private readonly Dice _dice;

    private RandomShop(Dice dice)
    {
        _dice = dice;
        Features = [new ShopFeature("F0", parent: null) { Weight = 1 }];
    }

    public List<ShopFeature> Features { get; }

    public List<ShopConstraint> Constraints { get; } = [];

    /// <summary>All that the tree allows.</summary>
    public List<Selection> Selections => field ??= [.. Features[0].Selections()];

    public List<Selection> Products => field ??= Selections.FindAll(IsProduct);

    public string Uvl => UvlWithout([]);

    /// <summary>A few features of every kind.</summary>
    public static RandomShop Any(Dice dice)
    {
        while (true)
        {
            var shop = new RandomShop(dice);
            for (var left = dice.Between(1, 6); left > 0; left--)
                shop.AddAny();
            for (var left = dice.Between(0, 3); left > 0; left--)
                shop.Constrain(constraint => constraint.Condition(dice.Between(0, 2)));
            if (!shop.Features[0].Selections().Skip(MostSelections).Any())
                return shop;
        }
    }

    /// <summary>Enough weighted alternatives for a sum to be encoded by its groups, and kept for the counter.</summary>
    public static RandomShop WithLargeSums(Dice dice)
    {
        var shop = new RandomShop(dice);
        for (var group = 0; group < 4; group++)
        {
            var parent = shop.Add(shop.Features[0], dice.Pick(["mandatory", "mandatory", "optional"]), 0, 99);
            for (var member = dice.Between(3, 5); member > 0; member--)
                shop.Add(parent, "alternative", 1, 1).Weight = dice.Between(dice.OneIn(8) ? -300 : 1, 900) / 10m;
        }

        for (var extra = 0; extra < 3; extra++)
            shop.Add(shop.Features[0], "[0..2]", 0, 2).Weight = dice.Between(1, 500) / 10m;
        for (var left = dice.Between(1, 2); left > 0; left--)
            shop.Constrain(constraint => constraint.Limit(dice.Between(120, 280)));
        return shop;
    }

    /// <summary>Too many combinations of copies to list, in optional groups only.</summary>
    public static RandomShop WithManyCopies(Dice dice)
    {
        var shop = new RandomShop(dice);
        for (var left = 8; left > 0; left--)
        {
            var feature = shop.Add(
                dice.Pick(shop.Features.FindAll(parent => parent.Owners.Length < 1)), "optional", 0, 99);
            feature.Weight = dice.Between(1, 4);
            feature.Cardinality = left > 3 ? (1, 6) : null;
            if (left == 1)
                shop.MakeTyped(feature, isBoundByAttributes: true);
        }

        shop.Constrain(constraint => constraint.Condition(3, hasArithmetic: false));
        return shop;
    }

    public bool IsProduct(Selection selection) => Constraints.TrueForAll(constraint => constraint.Holds(selection));

    public decimal WeightOf(Selection selection) =>
        ShopConstraint.Total(selection, Features, feature => feature.Weight!.Value);

    /// <summary>The constraint that stands on a rule's line; or null for a rule of the tree.</summary>
    public ShopConstraint? ConstraintOf(Rule rule) =>
        Constraints.ElementAtOrDefault(rule.Line - 1 - (Uvl.Count(character => character == '\n') - Constraints.Count));

    public string UvlWithout(IEnumerable<ShopConstraint> deleted)
    {
        var text = new StringBuilder("features\n");
        Features[0].Write(text, " ");
        return text + "constraints\n" + string.Concat(
            Constraints.Except(deleted).Select(constraint => $" {constraint.Text}\n"));
    }

    private void Constrain(Func<ShopConstraint, ShopConstraint.Truth> make) =>
        Constraints.Add(new ShopConstraint(_dice, Features, make));

    private ShopFeature Add(ShopFeature parent, string word, int min, int max)
    {
        if (parent.Groups is not [.., var last] || last.Word != word)
            parent.Groups.Add((word, min, max, []));
        Features.Add(new ShopFeature($"F{Features.Count}", parent));
        parent.Groups[^1].Members.Add(Features[^1]);
        return Features[^1];
    }

    private void AddAny()
    {
        var (word, min, max) = _dice.Pick(
            [("optional", 0, 99), ("optional", 0, 99), ("mandatory", 0, 99), ("or", 1, 99), ("alternative", 1, 1)]);
        var feature = Add(
            _dice.Pick(
                Features.FindAll(parent => !parent.RangeAttributes.Contains("step 1", StringComparison.Ordinal))),
            word,
            min,
            max);
        feature.Weight = _dice.OneIn(3) ? null : _dice.Between(-3, 8) / _dice.Pick([1m, 1m, 4m]);
        if (_dice.OneIn(4))
            feature.Cardinality = (_dice.Between(0, 2), _dice.Between(2, 3));
        if (_dice.OneIn(3))
        {
            MakeTyped(
                feature,
                isBoundByAttributes: !_dice.OneIn(3) || feature.Owners.Length > 0 || feature.Parent != Features[0]);
        }
    }

    private void MakeTyped(ShopFeature feature, bool isBoundByAttributes)
    {
        var least = _dice.Between(-2, 3);
        var steps = _dice.Between(0, 5);
        if (!isBoundByAttributes)
        {
            // The values beside the range are tried too, so that the constraint is what keeps them out.
            feature.Type = "Integer";
            feature.RangeAttributes = "step 1";
            feature.Values.AddRange(Enumerable.Range(least - 1, steps + 3).Select(value => (object)(decimal)value));
            Constrain(constraint => constraint.Between(feature, least, least + steps));
            return;
        }

        feature.Type = _dice.Pick(["Integer", "Integer", "Real", "String"]);
        var step = feature.Type == "Real" ? 0.25m : _dice.Pick([2, 3]);
        feature.RangeAttributes = feature.Type == "String"
            ? "max 2"
            : FormattableString.Invariant($"min {least}, max {least + (steps * step)}, step {step}");
        feature.Values.AddRange(
            feature.Type == "String"
                ? ["other"]
                : Enumerable.Range(0, steps + 1).Select(index => (object)(least + (index * step))));
    }
}

using System.Numerics;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Questions;

public class DiffTests
{
    [Fact]
    public void A_diff_agrees_with_brute_force() => Seeds.Each(1500, dice =>
    {
        var older = SmallModel.Random(dice);
        var newer = older;
        for (var left = dice.Between(0, 3); left > 0; left--)
            newer = newer.Edited(dice);
        var concrete = older.Nodes.Concat(newer.Nodes).Where(node => !node.IsAbstract).Select(node => node.Name).ToHashSet();
        var before = older.Products.Select(product => Key(product.Where(at => concrete.Contains(at.Key)))).ToHashSet();
        var after = newer.Products.Select(product => Key(product.Where(at => concrete.Contains(at.Key)))).ToHashSet();

        var diff = ModelDiff.Between(Parse(older.Uvl), Parse(newer.Uvl));

        Check(diff.Lost, [.. before.Except(after)]);
        Check(diff.Gained, [.. after.Except(before)]);
        var common = newer.Nodes.Where(node => !node.IsAbstract && older.Nodes.Any(old => old.Name == node.Name));
        var (oldProducts, newProducts) = (older.Products, newer.Products);
        Assert.Equal(
            common.Select(node => node.Name).Where(name => Some(oldProducts, name, true) && !Some(newProducts, name, true)).Order(),
            diff.NowDead.Order());
        Assert.Equal(
            common.Select(node => node.Name).Where(name => !IsCore(oldProducts, name) && IsCore(newProducts, name)).Order(),
            diff.NowCore.Order());

        void Check(ProductChange? change, HashSet<string> expected)
        {
            Assert.Equal(expected.Count == 0 ? null : new BigInteger(expected.Count), change?.Count);
            if (change is null)
                return;
            var example = change.Example;
            var chosen = example.Names.Features.Nodes.Where(node => example[node.Variable] && concrete.Contains(node.Name));
            Assert.Contains(
                Key(chosen.Select(node => KeyValuePair.Create(node.Name, example.ValueOf(node) is decimal value ? (int)value : 0))),
                expected);
            Assert.True(change.Rules.Count + change.LackedFeatures.Count > 0);
        }
    });

    [Fact]
    public void Deleting_constraints_gains_what_brute_force_says_among_copies_texts_and_sums() => Seeds.Each(150, dice =>
    {
        var shop = RandomShop.Any(dice);
        var deleted = shop.Constraints.FindAll(
            constraint => !constraint.Text.Contains(" & F", StringComparison.Ordinal) && !constraint.Text.Contains("len(", StringComparison.Ordinal));
        var kept = shop.Constraints.Except(deleted).ToList();
        var gained = shop.Selections.Count(selection => kept.All(rule => rule.Holds(selection))) - shop.Products.Count;
        if (shop.Features.Any(feature => feature.Type == "String" && feature.Values.Contains("xx")))
            return;

        var diff = ModelDiff.Between(Parse(shop.Uvl), Parse(shop.UvlWithout(deleted)));

        Assert.Null(diff.Lost);
        Assert.Equal(gained, diff.Gained?.Count ?? 0);
    });

    [Fact]
    public void A_rename_is_no_change()
    {
        var older = Parse("features\n Car\n  optional\n   Estate\n   Rack\nconstraints\n Rack => Estate\n");
        var newer = Parse("features\n Car\n  optional\n   Rack\n   Wagon\nconstraints\n !Wagon => !Rack\n");
        Assert.Equal(DiffVerdict.Different, ModelDiff.Between(older, newer).Verdict);
        Assert.Equal(DiffVerdict.Same, ModelDiff.Between(older, newer, Renaming("Estate", "Wagon")).Verdict);
        Assert.Contains("Estat'", Assert.Throws<CnfException>(() => ModelDiff.Between(older, newer, Renaming("Estat", "Wagon"))).Message);

        static DiffOptions Renaming(string from, string to) => new() { Renames = new Dictionary<string, string> { [from] = to } };
    }

    private static Formula Parse(string uvl) => Formula.Parse(uvl);

    private static bool Some(List<Dictionary<string, int>> products, string name, bool isChosen) =>
        products.Exists(product => product.ContainsKey(name) == isChosen);

    private static bool IsCore(List<Dictionary<string, int>> products, string name) =>
        products.Count > 0 && !Some(products, name, false);

    private static string Key(IEnumerable<KeyValuePair<string, int>> chosen) =>
        string.Join(' ', chosen.Select(at => $"{at.Key}={at.Value}").Order(StringComparer.Ordinal));
}

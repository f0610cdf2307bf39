using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Questions;

public class SamplingTests
{
    [Fact]
    public void A_sample_covers_every_combination_that_brute_force_finds() => Seeds.Each(400, dice =>
    {
        var model = SmallModel.Random(dice, most: 10);
        var declined = dice.Pick(model.Nodes).Name;
        var hasChoice = dice.OneIn(3);
        var products = model.Products.FindAll(product => !hasChoice || !product.ContainsKey(declined));
        var options = new SampleOptions
        {
            Strength = dice.Between(1, 3),
            Seed = dice.Between(0, 9),
            Effort = dice.Pick([Effort.Fast, Effort.Default]),
            MaxProducts = dice.OneIn(4) ? dice.Between(1, 4) : null,
        };
        var choices = hasChoice ? Open(model.Uvl).With([new Choice(declined, false)]) : Open(model.Uvl);

        var sample = choices.Sample(options);

        var rows = sample.Products.Select(ValuesOf).ToList();
        Assert.All(rows, row => Assert.Contains(products, product => product.ToHashSet().SetEquals(row)));
        Assert.InRange(rows.Count, Math.Min(1, products.Count), options.MaxProducts ?? int.MaxValue);
        string[] concrete = [.. model.Nodes.Where(node => !node.IsAbstract).Select(node => node.Name)];
        var possible = Combinations(products, concrete, options.Strength);
        var covered = Combinations(rows, concrete, options.Strength);
        if (!model.Nodes.Any(node => node.IsNumber))
            Assert.Equal((possible.Count, covered.Count), (sample.Combinations, sample.Covered));
        if (options.MaxProducts is not null)
            return;
        Assert.Equal(possible.Count, covered.Count);
        Assert.InRange(sample.LowerBound, 0, rows.Count);
        foreach (var number in model.Nodes.Where(node => node.IsNumber))
        {
            var thresholds = model.Clauses.SelectMany(clause => clause).Where(atom => atom.Name == number.Name);
            int[] wanted = [number.Values[0], number.Values[^1], .. thresholds.Select(atom => atom.Threshold!.Value)];
            Assert.All(wanted, value => Assert.Equal(Has(products, number.Name, value), Has(rows, number.Name, value)));
        }
    });

    [Fact]
    public void No_smaller_sample_beats_the_lower_bound() => Seeds.Each(150, dice =>
    {
        var model = SmallModel.Random(dice, most: 5);
        var products = model.Products;
        if (products.Count is 0 or > 12 || model.Nodes.Any(node => node.IsNumber))
            return;
        string[] concrete = [.. model.Nodes.Where(node => !node.IsAbstract).Select(node => node.Name)];
        var all = Combinations(products, concrete, 2).Count;
        var least = Enumerable.Range(1, (1 << products.Count) - 1)
            .Select(subset => products.Where((_, index) => ((subset >> index) & 1) == 1).ToList())
            .OrderBy(rows => rows.Count)
            .First(rows => Combinations(rows, concrete, 2).Count == all);
        Assert.InRange(Open(model.Uvl).Sample().LowerBound, 1, least.Count);
    });

    [Fact]
    public void A_small_edit_keeps_the_products_that_are_still_valid()
    {
        var flags = string.Concat(Enumerable.Range(0, 40).Select(number => $"   F{number}\n"));
        var uvl = $"features\n Root\n  optional\n{flags}";
        var before = Open(uvl).Sample().Products.Select(product => product.Chosen.Select(choice => choice.Name).ToArray()).ToList();
        var edited = Open(uvl + "constraints\n !(F1 & F2 & F3)\n");
        var valid = before.FindAll(names => names.Count(name => name is "F1" or "F2" or "F3") < 3);

        var after = edited.Sample(new() { Seed = 5, Start = [.. Open(uvl).Sample().Products.Select(product => product.Configuration)] });

        Assert.Equal(after.Combinations, after.Covered);
        var rows = after.Products.Select(product => product.Chosen.Select(choice => choice.Name).ToArray()).ToList();
        Assert.All(valid, names => Assert.Contains(rows, row => row.SequenceEqual(names)));
        Assert.InRange(rows.Count, valid.Count, before.Count + 2);
    }

    // The limit of the statistic is six standard deviations above its mean.
    [Fact]
    public void Uniform_draws_pass_a_chi_squared_test() => Seeds.Each(60, dice =>
    {
        const int PerProduct = 60;
        var model = SmallModel.Random(dice);
        var chosen = dice.Pick(model.Nodes).Name;
        var concrete = model.Nodes.Where(node => !node.IsAbstract).Select(node => node.Name).ToHashSet();
        var products = model.Products.Where(product => product.ContainsKey(chosen)).Select(Key).Distinct().ToList();

        var draws = Open(model.Uvl).With([new Choice(chosen, true)]).DrawUniformly(PerProduct * products.Count + (products.Count == 0 ? 1 : 0), seed: 3);

        var counts = draws.CountBy(product => Key(ValuesOf(product))).ToDictionary();
        Assert.Equal(products.Order(), counts.Keys.Order());
        var statistic = counts.Values.Sum(count => Math.Pow(count - PerProduct, 2) / PerProduct);
        Assert.InRange(statistic, 0, products.Count + (6 * Math.Sqrt(2 * products.Count)));

        string Key(Dictionary<string, int> product) =>
            string.Join(' ', product.Where(at => concrete.Contains(at.Key)).Select(at => $"{at}").Order());
    });

    [Fact]
    public void Shares_agree_with_brute_force() => Seeds.Each(200, dice =>
    {
        var model = SmallModel.Random(dice);
        var products = model.Products;
        var shares = Open(model.Uvl).Shares();
        Assert.Equal(products.Count == 0, shares is null);
        foreach (var node in model.Nodes.Where(_ => products.Count > 0))
            Assert.Equal((double)products.Count(product => product.ContainsKey(node.Name)) / products.Count, shares![node.Name], 12);
    });

    [Fact]
    public void A_weighted_count_agrees_with_brute_force() => Seeds.Each(300, dice =>
    {
        var variables = dice.Between(1, 8);
        int[][] clauses = [.. Enumerable.Range(0, dice.Between(0, 10)).Select(_ => dice.Literals(dice.Between(1, 3), variables))];
        var weights = Enumerable.Range(1, variables).Where(_ => !dice.OneIn(3)).SelectMany(at => new[] { at, -at })
            .ToDictionary(literal => literal, _ => dice.Between(-2, 9));
        var text = $"c t wmc\np cnf {variables} {clauses.Length}\n"
            + string.Concat(weights.Select(weight => $"c p weight {weight.Key} {weight.Value} 0\n"))
            + string.Concat(clauses.Select(clause => string.Join(' ', clause) + " 0\n"));
        var expected = Enumerable.Range(0, 1 << variables)
            .Select(bits => Enumerable.Range(1, variables).Select(at => ((bits >> (at - 1)) & 1) == 1 ? at : -at).ToArray())
            .Where(literals => clauses.All(clause => clause.Any(literals.Contains)))
            .Sum(literals => literals.Aggregate(1L, (product, literal) => product * weights.GetValueOrDefault(literal, 1)));

        var count = Preprocessor.Run(Formula.Parse(text)).OpenSession().WeightedCount([]);

        Assert.Equal((expected, 1), ((long)count.Numerator, (int)count.Denominator));
    });

    private static Configuration Open(string uvl) => Preprocessor.Run(Formula.Parse(uvl)).OpenSession().Configure();

    private static bool Has(List<Dictionary<string, int>> products, string name, int value) =>
        products.Exists(product => product.GetValueOrDefault(name) == value);

    private static Dictionary<string, int> ValuesOf(Product product) =>
        product.Chosen.ToDictionary(choice => choice.Name, choice => choice.Value is decimal value ? (int)value : 0);

    private static HashSet<string> Combinations(List<Dictionary<string, int>> products, string[] names, int strength) =>
    [
        .. from subset in Enumerable.Range(0, 1 << names.Length)
           where int.PopCount(subset) == Math.Min(strength, names.Length)
           from product in products
           select string.Concat(names.Select((name, index) => ((subset >> index) & 1) == 0 ? '.' : product.ContainsKey(name) ? '1' : '0')),
    ];
}

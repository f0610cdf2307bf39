using CnfPrep.Questions;
using CnfPrep.Tests.Oracle;
using CnfPrep.Tests.Techniques;

namespace CnfPrep.Tests.Library;

public class ConfiguratorTests
{
    internal const string Car = """
        c 1 Car
        c 2 Sunroof
        c 3 Convertible
        c 4 Roof Rails
        c 5 Steel Roof
        c 6 Jet Engine
        c 7$ _X1
        c 8 Twin
        c 9 Twin
        p cnf 10 8
        1 0
        -2 5 0
        -3 -5 0
        -4 5 0
        -6 -1 0
        -7 2 0
        7 -2 0
        8 9 4 0
        """;

    private static SimplifiedFormula Load(PreprocessOptions? options = null) =>
        Promises.Reloaded(Preprocessor.Run(Formula.Parse(Car), options));

    [Fact]
    public void Choices_are_completed_by_name()
    {
        var model = Load().Solve(["Sunroof", "-Roof Rails"]).Model;
        Assert.Equal((true, true, false, false), (model["Sunroof"], model["Steel Roof"], model["Convertible"], model["Roof Rails"]));
    }

    [Fact]
    public void A_conflict_names_only_the_choices_that_cause_it()
    {
        var result = Load().Solve(["Car", "Sunroof", "-10", "Convertible"]);
        Assert.Equal(["Sunroof", "Convertible"], result.ConflictNames);
        Assert.Throws<InvalidOperationException>(() => result.Model);
    }

    [Fact]
    public void Forced_features_are_listed_by_name()
    {
        var forced = Load().OpenSession().Forced(["Convertible"])!;
        Assert.Equal(["Car", "Convertible"], forced.Where(entry => entry.Value).Select(entry => entry.Key));
        Assert.Equal(["Jet Engine", "Roof Rails", "Steel Roof", "Sunroof"], forced.Where(entry => !entry.Value).Select(entry => entry.Key));
    }

    [Theory]
    [InlineData("Moonroof", "CNF5001")]
    [InlineData("Moon*", "CNF5001")]
    [InlineData("Twin", "CNF5002")]
    [InlineData("11", "CNF5003")]
    [InlineData("0", "CNF5003")]
    [InlineData("5-2", "CNF5003")]
    [InlineData("99999999999", "CNF5003")]
    public void A_bad_item_is_a_coded_error_in_assumptions_and_in_the_frozen_set(string item, string code)
    {
        Assert.Equal(code, Assert.Throws<CnfException>(() => Load().Solve([item])).Diagnostic.Code);
        Assert.Equal(code, Assert.Throws<CnfException>(() => Load(new() { Freeze = [item] })).Diagnostic.Code);
    }

    [Theory]
    [InlineData("*oof*", new[] { 2, 4, 5 })]
    [InlineData("C?r", new[] { 1 })]
    [InlineData("3-5", new[] { 3, 4, 5 })]
    public void Patterns_and_ranges_select_variables(string item, int[] expected) =>
        Assert.Equal(expected, Load(new() { Freeze = [item] }).Reduction.Frozen.Variables);

    [Fact]
    public void Freezing_the_named_variables_leaves_out_helpers() =>
        Assert.Equal([1, 2, 3, 4, 5, 6, 8, 9], Load(new() { FreezeNamed = true }).Reduction.Frozen.Variables);

    [Fact]
    public void Names_and_the_projection_follow_renumbering()
    {
        var formula = Formula.Parse("c 3 A\nc 5 Gone\nc 9 B\nc ind 3 9 0\np cnf 9 2\n3 5 0\n-5 9 0\n");
        var text = new MemoryStream();
        Preprocessor.Run(formula, new() { Renumber = true }).Formula.Save(text);
        var lines = System.Text.Encoding.UTF8.GetString(text.ToArray()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Assert.Equal(["1 2 0", "c 1 A", "c 2 B", "c ind 1 2 0", "p cnf 2 1"], lines.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Fates_are_true_of_every_model() => Seeds.Each(500, dice =>
    {
        var sample = Samples.Any(dice, 8);
        var fates = Preprocessor.Run(sample.ToFormula(), RandomOptions.Any(dice, RandomOptions.Frozen(dice, 8)))
            .FatesOf([.. Enumerable.Range(1, 8)]);
        foreach (var (variable, fate) in Enumerable.Range(1, 8).Zip(fates))
        {
            int[][] counterexamples = fate.Fate switch
            {
                Fate.FixedOn => [[-variable]],
                Fate.FixedOff => [[variable]],
                Fate.Equal => [[variable, -fate.EqualTo], [-variable, fate.EqualTo]],
                _ => [],
            };
            Assert.All(counterexamples, literals => Assert.Empty(sample.Assuming(literals).Models()));
        }
    });

    [Fact]
    public void Fates_show_dead_mandatory_and_equal_features() => Assert.Equal(
        [new(Fate.FixedOn), new(Fate.FixedOff), new(Fate.Equal, 2), new(Fate.Kept)],
        Load(new() { FreezeNamed = true, Techniques = ["units", "equivalences"] }).FatesOf([1, 6, 7, 5]));

    [Fact]
    public void One_loaded_formula_serves_several_threads()
    {
        var product = Load();
        var original = Sample.Of(Formula.Parse(Car));
        Parallel.For(0, 200, seed =>
        {
            var assumptions = new Dice(seed).Literals(3, original.Variables);
            var status = product.Solve(RandomOptions.Items(assumptions)).Status;
            Assert.Equal(original.Assuming(assumptions).Models().Count > 0, status == SolveStatus.Satisfiable);
        });
    }
}

using CnfPrep.Tests.Modelling;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Questions;

public class AnalysisTests
{
    [Fact]
    public void The_analysis_follows_the_definitions() => Seeds.Each(1500, dice =>
    {
        var tree = new RandomTree(dice, fitsXml: false);
        var text = tree.ToUvl();
        var stack = Products.Resaved(Preprocessor.Run(Formula.Parse(text), RandomOptions.Any(dice, [])));
        var choices = dice.Literals(dice.Pick([0, 0, 1, 2]), tree.Count);
        var analysis = stack.OpenSession().Analyze(choices.Select(choice => $"{(choice < 0 ? "-" : "")}F{Math.Abs(choice) - 1}"));

        var candidates =
            tree.TreeProducts().FindAll(bits => choices.All(choice => RandomTree.Has(bits, Math.Abs(choice) - 1) == choice > 0));
        var products = Satisfying(Enumerable.Range(0, tree.Constraints.Length));
        Assert.Equal(products.Count == 0, analysis is null);
        if (analysis is null)
            return;

        var features = Enumerable.Range(0, tree.Count);
        AssertSame(features.Where(feature => products.All(bits => RandomTree.Has(bits, feature))), analysis.Core);
        AssertSame(features.Where(feature => products.All(bits => !RandomTree.Has(bits, feature))), analysis.Dead);
        AssertSame(
            tree.OptionalFeatures.Where(feature => products.Any(bits => RandomTree.Has(bits, feature))
                && products.All(bits => RandomTree.Has(bits, feature) || !RandomTree.Has(bits, tree.Parents[feature]))),
            analysis.FalseOptional);

        // Without the redundant ones the products stay, and none of the others can go as well.
        var firstLine = Array.IndexOf(text.Split('\n'), "constraints") + 2;
        int[] kept = [.. Enumerable.Range(0, tree.Constraints.Length).Except(analysis.Redundant.Select(rule => rule.Line - firstLine))];
        Assert.Equal(tree.Constraints.Length - analysis.Redundant.Count, kept.Length);
        Assert.Equal(products, Satisfying(kept));
        Assert.All(kept, constraint => Assert.NotEqual(products, Satisfying(kept.Except([constraint]))));

        List<int> Satisfying(IEnumerable<int> constraints) =>
            candidates.FindAll(bits => constraints.All(index => tree.Constraints[index].Holds(bits)));
    });

    [Fact]
    public void Why_names_the_choices_and_rules_that_force_a_feature()
    {
        var rules = new Rules();
        var x = Products.Variables(rules, 5);
        rules.Require(x[0].Implies(x[1]), "first");
        rules.Require(x[3].Implies(x[4]), "aside");
        rules.Require(!(x[1] & x[2]), "second");
        var session = Preprocessor.Run(rules.ToFormula()).OpenSession();

        var reason = session.Why("F2", ["F3", "F0"])!;
        Assert.Equal((false, true), (reason.Value, reason.IsMinimal));
        Assert.Equal(["F0"], reason.Choices);
        Assert.Equal(["first", "second"], reason.Rules.Select(rule => rule.Text));
        Assert.Null(session.Why("F2", ["F3"]));
        Assert.Null(session.Why("F4", ["F0", "F2"]));
    }

    [Fact]
    public void Plain_DIMACS_has_core_and_dead_variables_only()
    {
        var analysis = Preprocessor.Run(Sample.Of("1 2, 1 -2, -1 -3, 1 4").ToFormula()).OpenSession().Analyze([])!;
        Assert.Equal(["1"], analysis.Core);
        Assert.Equal(["3"], analysis.Dead);
        Assert.Equal((0, 0), (analysis.FalseOptional.Count, analysis.Redundant.Count));
    }

    private static void AssertSame(IEnumerable<int> features, IEnumerable<string> names) =>
        Assert.Equal(features.Select(feature => $"F{feature}").Order(StringComparer.Ordinal), names.Order(StringComparer.Ordinal));
}

using System.Numerics;

namespace CnfPrep.Tests.Modelling;

/// <summary>Trees, attributes, numbers and strings in C#, and strings that meet each other.</summary>
public class TypedRulesTests
{
    [Fact]
    public void Rules_in_CSharp_have_the_products_that_loops_find()
    {
        var rules = new Rules();
        var shelf = rules.Root.Feature("Shelf");
        var width = rules.Group(shelf, GroupKind.Mandatory).Integer("Width", 40, 120, step: 20);
        var woods = rules.Group(shelf, GroupKind.Alternative);
        var oak = woods.Feature("Oak");
        rules.SetAttribute(oak, "kg", 7.5m, "kg");
        rules.SetAttribute(woods.Feature("Pine"), "kg", 4);
        var boards = rules.Group(shelf, GroupKind.Optional).Quantity("Boards", 1, 5);
        rules.SetAttribute(boards.Feature, "kg", 2);
        rules.Require(rules.Sum("kg") <= 13);
        rules.Require(oak.Implies((width / 50).Floor() * boards < 4));

        var expected =
            from centimetres in Enumerable.Range(2, 5).Select(step => 20 * step)
            from isOak in (bool[])[true, false]
            from count in Enumerable.Range(0, 6)
            where (isOak ? 7.5m : 4) + (2 * count) <= 13 && (!isOak || centimetres / 50 * count < 4)
            select $"{centimetres} {isOak} {count}";
        var formula = rules.ToFormula();
        var found = Preprocessor.Run(formula).OpenSession().Models([]).Select(model =>
            $"{model.Values["Width"]} {model["Oak"]} {model.Values.GetValueOrDefault("Boards", 0)}");

        Assert.Equal(expected.Order(), found.Order());
        Assert.Equal(["Shelf", "Width", "Oak", "Pine", "Boards"], formula.Features.Select(feature => feature.Name));
        Assert.Equal("kg", formula.Features["Oak"].Attributes["kg"].Unit);
    }

    [Fact]
    public void Each_copy_declares_its_own_children()
    {
        var rules = new Rules();
        rules.Group(rules.Root.Feature("Cart"), GroupKind.Mandatory)
            .Quantity("Wheel", 1, 2, copy => rules.Group(copy, GroupKind.Optional).Feature("Disc"));
        var cart = Configure(rules.ToFormula());

        Assert.Equal(2 + 4, cart.Count());
        Assert.Equal("2", cart.With(cart.Features["Wheel[2].Disc"]).Values(cart.Features["Wheel"]).ToString());
    }

    [Theory]
    [InlineData("A == B", "x", "x", true)]
    [InlineData("A == B", "x", "y", false)]
    [InlineData("A != B", "x", "x", false)]
    [InlineData("A != B", "x", "y", true)]
    [InlineData("A == B | A == 'red'", "red", "y", true)]
    [InlineData("A == B & B != 'red'", "red", "red", false)]
    [InlineData("A != B & len(A) == len(B)", "ab", "cd", true)]
    [InlineData("A != B & len(A) == len(B)", "ab", "c", false)]
    public void Strings_are_compared_by_their_texts(string rule, string first, string second, bool isProduct)
    {
        var pair = Configure(Formula.Parse($"features\n R\n  mandatory\n   String A\n   String B\nconstraints\n {rule}"));
        var chosen = pair.With(pair.Features["A"], first).With(pair.Features["B"], second);
        Assert.Equal(isProduct, chosen.Conflict() is null);
    }

    [Fact]
    public void An_extension_keeps_the_values()
    {
        var shop = Preprocessor.Run(Formula.Parse(
            "features\n R\n  mandatory\n   Integer N {min 1, max 9}\n  optional\n   A\nconstraints\n A => N > 6"));
        var rules = new Rules();
        rules.Require(rules.Variable("A"));
        var extended = shop.Extend(rules.ToFormula()).OpenSession().Configure();

        Assert.Equal("7..9", extended.Values(extended.Features["N"]).ToString());
        Assert.Equal(new BigInteger(3), extended.Count());
    }

    private static Configuration Configure(Formula formula) => Preprocessor.Run(formula).OpenSession().Configure();
}

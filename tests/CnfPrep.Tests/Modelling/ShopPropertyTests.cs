using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Modelling;

/// <summary>Random models with numbers, strings, copies and all of UVL's arithmetic, against brute force.</summary>
public class ShopPropertyTests
{
    [Fact]
    public void Every_question_agrees_with_brute_force() => Seeds.Each(700, dice => AskAll(RandomShop.Any(dice), dice));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void So_do_best_products_completions_and_repairs(bool hasBounds) => Seeds.Each(300, dice =>
    {
        var shop = dice.OneIn(15) ? RandomShop.WithLargeSums(dice) : RandomShop.Any(dice);
        var fault = Record.Exception(new ShopOptima(shop, dice, hasBounds).AskAll);
        Assert.True(fault is null, $"{fault}\n{shop.Uvl}");
    });

    [Fact]
    public void So_do_states_values_counts_and_reasons_under_bounds() => Seeds.Each(300, dice =>
    {
        var shop = dice.OneIn(15) ? RandomShop.WithLargeSums(dice) : RandomShop.Any(dice);
        var questions = new ShopQuestions(shop, dice) { HasBounds = true };
        questions.Session.Inquiry.AvoidsGraph = dice.OneIn(3);
        var fault = Record.Exception(questions.AskAll);
        Assert.True(fault is null, $"{fault}\n{shop.Uvl}");
    });

    [Fact]
    public void So_it_does_where_sums_are_encoded_by_their_groups_and_kept()
    {
        var kept = 0;
        Seeds.Each(40, dice =>
        {
            var shop = RandomShop.WithLargeSums(dice);
            kept += Formula.Parse(shop.Uvl).Document.Rules!.Helpers?.Sums.Length ?? 0;
            AskAll(shop, dice);
        });

        Assert.InRange(kept, FullRun.Rounds(20), FullRun.Rounds(200));
    }

    [Fact]
    public void A_constraint_holds_for_each_combination_of_copies_however_many()
    {
        var verdicts = new List<bool>();
        Seeds.Each(60, dice =>
        {
            var shop = RandomShop.WithManyCopies(dice);
            var questions = new ShopQuestions(shop, dice);
            for (var left = 8; left > 0; left--)
            {
                var selection = shop.Features[0].AnySelection(dice);
                var words = questions.Of(selection).Choices.Select(choice => choice.ToString());
                verdicts.Add(shop.IsProduct(selection));
                Assert.True(verdicts[^1] == (questions.Session.Forced(words) is not null), shop.Uvl);
            }
        });

        Assert.InRange(verdicts.Count(holds => holds), FullRun.Rounds(100), FullRun.Rounds(420));
    }

    private static void AskAll(RandomShop shop, Dice dice)
    {
        try
        {
            new ShopQuestions(shop, dice).AskAll();
        }
        catch (Exception fault)
        {
            throw new InvalidOperationException(shop.Uvl, fault);
        }
    }
}

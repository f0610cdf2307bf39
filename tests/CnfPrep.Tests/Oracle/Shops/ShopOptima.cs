using System.Collections.Immutable;
using static CnfPrep.Tests.Oracle.ShopQuestions;
using Selection = System.Collections.Immutable.ImmutableSortedDictionary<string, object>;

namespace CnfPrep.Tests.Oracle;

/// <summary>Holds best products, completions and repairs to brute force, on the graph and by search.</summary>
internal sealed class ShopOptima(RandomShop shop, Dice dice, bool hasBounds)
{
    private readonly ShopQuestions _questions = new(shop, dice) { HasBounds = hasBounds };

    public void AskAll()
    {
        _questions.Session.Inquiry.AvoidsGraph = dice.OneIn(2);
        var configuration = _questions.Empty;
        for (var step = 0; step < 5; step++)
        {
            var products = shop.Products.FindAll(product => Fits(product, configuration.Choices));
            CheckBest(configuration, products);
            CheckRange(configuration, products);
            CheckCompletion(configuration, products);
            CheckRepairs(configuration);
            configuration = _questions.WithAnyChoice(configuration);
        }
    }

    private bool Fits(Selection selection, IEnumerable<Choice> choices) => _questions.Fits(selection, choices);

    private decimal CostOf(Selection product, Dictionary<string, decimal> costs) => _questions.CostOf(product, costs);

    private Selection SelectionOf(Product product, Configuration choices)
    {
        Require(product.Configuration.Conflict() is null, $"{product} has a conflict.");
        var selection = product.Chosen.ToImmutableSortedDictionary(choice => choice.Name, choice => choice.Value);
        Require(Fits(selection, choices.Choices), $"{product} does not keep {choices}.");
        Require(shop.Constraints.TrueForAll(rule => rule.Holds(selection)), $"{product} breaks a rule.");
        return selection;
    }

    private void CheckBest(Configuration configuration, List<Selection> products)
    {
        var first = _questions.AnyCosts();
        var second = _questions.AnyCosts();
        Goal[] goals = [Goal.Minimize(Total.Of("first", first)), Goal.Maximize(Total.Of("second", second))];
        var best = configuration.Optimize(goals);
        var range = configuration.Range(Total.Of("first", first));
        Require(best is null == (products.Count == 0) && range is null == best is null, "A best product is wrong.");
        if (best is null)
            return;
        var totals = products.ConvertAll(product => (First: CostOf(product, first), Second: -CostOf(product, second)));
        var found = SelectionOf(best, configuration);
        Require((CostOf(found, first), -CostOf(found, second)) == totals.Min(), $"{best} is not the best.");
        Require(best.IsProved && best.Goals.All(goal => goal.Bound == goal.Total), "It is not proved.");
        Require((best.Goals[0].Total, -best.Goals[1].Total) == totals.Min(), "A total is wrong.");
        Require(range == new ValueRange(totals.Min().First, totals.Max().First), "A range is wrong.");

        var hurried = configuration.Optimize(goals, new() { MaxSteps = dice.Between(0, 2000) })!;
        var (_, total, bound, _, isProved) = hurried.Goals[0];
        Require(CostOf(SelectionOf(hurried, configuration), first) == total, "A hurried total is wrong.");
        Require(bound <= totals.Min().First && (!isProved || total == bound), "A bound is wrong.");
    }

    /// <summary>Of a total that may have a bound itself.</summary>
    private void CheckRange(Configuration configuration, List<Selection> products)
    {
        var (total, totalIn) = dice.Pick(_questions.Totals);
        ValueRange? expected = products.Count == 0 ? null : new(products.Min(totalIn), products.Max(totalIn));
        Require(configuration.Range(total) == expected, $"The range of {total} with {configuration} is wrong.");
        if (configuration.Maximize(total) is { } dearest)
            Require(totalIn(SelectionOf(dearest, configuration)) == expected?.Max, $"{dearest} is not the dearest.");
    }

    private void CheckCompletion(Configuration configuration, List<Selection> products)
    {
        var preference = _questions.WithAnyFeature(_questions.WithAnyFeature(_questions.Empty));
        if (configuration.Complete(preference) is not { } completion)
        {
            Require(products.Count == 0, "There is a completion.");
            return;
        }

        foreach (var wish in preference.Choices.Where(wish => products.Exists(product => Fits(product, [wish]))))
            products = products.FindAll(product => Fits(product, [wish]));
        var found = SelectionOf(completion, configuration);
        var kept = preference.Choices.Where(wish => products.TrueForAll(product => Fits(product, [wish])));
        Require(Fits(found, kept), $"{completion} does not follow {preference}.");
        Require(
            found.Count == products.Min(product => product.Count) || HasCopies, $"{completion} is not the leanest.");
    }

    private bool HasCopies => _questions.Empty.Features.Any(feature => feature.Type == FeatureType.Quantity);

    private void CheckRepairs(Configuration configuration)
    {
        var choices = configuration.Choices;
        var firm = choices.Count > 0 && dice.OneIn(2) && dice.Pick(choices) is { IsBound: false } any ? any : null;
        var broken = shop.Products.Select(product => choices.Where(choice => !Fits(product, [choice])).ToHashSet())
            .Where(set => firm is null || !set.Contains(firm))
            .Distinct(HashSet<Choice>.CreateSetComparer())
            .ToList();
        var minimal = broken.FindAll(set => !broken.Exists(set.IsProperSupersetOf));
        var repairs = configuration.Repairs(
            firm is null ? null : (FeatureKey)configuration.Features[firm.Name], most: 99);

        Require(
            repairs.Select(repair => repair.GivenUp.Count).SequenceEqual(minimal.Select(set => set.Count).Order())
            && minimal.TrueForAll(set => repairs.Any(repair => set.SetEquals(repair.GivenUp))),
            $"The repairs of {configuration} are wrong.");
        foreach (var repair in repairs)
            SelectionOf(repair.Product, repair.Configuration);
    }
}

using System.Text;
using System.Text.Json;
using Selection = System.Collections.Immutable.ImmutableSortedDictionary<string, object>;

namespace CnfPrep.Tests.Oracle;

/// <summary>
/// Puts every question to a random shop, after any preprocessing, and holds each answer to brute force.
/// </summary>
internal sealed class ShopQuestions
{
    private readonly RandomShop _shop;
    private readonly Dice _dice;

    public ShopQuestions(RandomShop shop, Dice dice)
    {
        _shop = shop;
        _dice = dice;
        var options = new PreprocessOptions
        {
            Budget = 3_000_000,
            Effort = dice.Pick([Effort.Fast, Effort.Default, Effort.Max]),
            FreezeNamed = dice.OneIn(2),
            Renumber = dice.OneIn(3),
        };
        using var stack = new MemoryStream();
        Preprocessor.Run(Formula.Parse(shop.Uvl), options).Save(stack);
        stack.Position = 0;
        Session = SimplifiedFormula.Load(stack).OpenSession();
        Empty = Session.Configure();
    }

    public Session Session { get; }

    public Configuration Empty { get; }

    public static bool Fits(
        Selection selection, IEnumerable<Choice> choices) => choices.All(choice => choice.Value switch
    {
        bool isChosen => selection.ContainsKey(choice.Name) == isChosen,
        _ => choice.Value.Equals(selection.GetValueOrDefault(choice.Name)),
    });

    public static void Require(bool condition, string fault)
    {
        if (!condition)
            throw new InvalidOperationException(fault);
    }

    /// <summary>A random walk of choices, with every question at each step.</summary>
    public void AskAll()
    {
        CheckAnalysis();
        CheckOrder(_dice.Pick(_shop.Selections));
        var configuration = Empty;
        for (var step = 0; step < 4; step++)
        {
            Check(configuration);
            configuration = WithAnyChoice(configuration);
        }
    }

    /// <summary>The configuration that says all of a selection.</summary>
    public Configuration Of(Selection selection) =>
        Empty.Features.Aggregate(
            Empty, (all, feature) => With(all, feature, selection.GetValueOrDefault(feature.Name, false)));

    public Configuration WithAnyChoice(Configuration configuration)
    {
        var feature = _dice.Pick(Empty.Features);
        var value = _dice.Pick(_shop.Selections).GetValueOrDefault(feature.Name, false);
        return With(configuration, feature, _dice.OneIn(6) ? true : value);
    }

    private static Configuration With(Configuration configuration, Feature feature, object value) => value switch
    {
        true => configuration.With(feature),
        false => configuration.Without(feature),
        decimal number => configuration.With(feature, number),
        _ => configuration.With(feature, (string)value),
    };

    private void Check(Configuration configuration)
    {
        var products = _shop.Products.FindAll(product => Fits(product, configuration.Choices));
        var evaluation = configuration.Evaluate();
        Require(
            evaluation.Count == products.Count,
            $"The count is {evaluation.Count}, not {products.Count}, with {configuration}.");
        Require(
            Session.Count(configuration.Choices.Select(choice => choice.ToString())) == products.Count,
            "The count by words differs.");
        Require(evaluation.Conflict is null == products.Count > 0, "A conflict is wrong.");
        if (evaluation.Conflict is { } conflict)
            CheckReason(conflict, _ => true);

        foreach (var feature in Empty.Features)
        {
            var having = products.Count(product => product.ContainsKey(feature.Name));
            var state = having == 0 ? FeatureState.Impossible
                : having == products.Count ? FeatureState.Required
                : FeatureState.Open;
            var isDecided = configuration.Choices.Any(choice => choice.Name == feature.Name);
            Require(
                isDecided || evaluation[feature] == state,
                $"{feature} is not {evaluation[feature]} with {configuration}.");
            if (!isDecided && products.Count > 0 && state != FeatureState.Open && _dice.OneIn(3))
            {
                CheckReason(
                    configuration.Why(feature)!,
                    selection => selection.ContainsKey(feature.Name) == (state == FeatureState.Impossible));
            }

            if (feature.Type != FeatureType.Boolean)
                CheckValues(feature, evaluation.Values[feature.Name], products);
        }
    }

    private static void CheckValues(Feature feature, ValueSet found, List<Selection> products)
    {
        var expected = products.Select(
            product => product.GetValueOrDefault(feature.Name, feature.Type == FeatureType.Quantity ? 0m : false))
            .Where(value => value is not bool)
            .Select(value => value is string text && !feature.Texts.Contains(text) ? "another" : value);
        var numbers = found.Ranges.SelectMany(range =>
            Enumerable.Range(0, (int)((range.Max - range.Min) / feature.Step!.Value) + 1)
                .Select(index => (object)(range.Min + (index * feature.Step.Value))));
        object[] listed = [.. numbers, .. found.Texts, .. found.AllowsOtherText ? ["another"] : Array.Empty<object>()];
        Require(found.IsExact && expected.ToHashSet().SetEquals(listed), $"The values of {feature} are not {found}.");
    }

    /// <summary>
    /// Its choices are enough and each is needed, its constraints are enough, and its totals are exact.
    /// </summary>
    private void CheckReason(Reason reason, Func<Selection, bool> isRefused)
    {
        var named = reason.Rules.Select(_shop.ConstraintOf).OfType<ShopConstraint>().ToList();
        var candidates = _shop.Selections.FindAll(selection => isRefused(selection) && Fits(selection, reason.Causes));
        Require(
            !candidates.Exists(selection => named.TrueForAll(rule => rule.Holds(selection))),
            $"'{reason}' does not follow from its rules.");
        foreach (var cause in reason.Causes)
        {
            var isNeeded = _shop.Products.Exists(
                product => isRefused(product) && Fits(product, reason.Causes.Where(other => other != cause)));
            Require(isNeeded || reason.Rules is [{ Kind: RuleKind.Range }], $"'{reason}' does not need {cause}.");
        }

        var sums = reason.Rules.TakeWhile(rule => rule.Kind == RuleKind.Sum).Select(_shop.ConstraintOf).ToList();
        Require(sums.Count == reason.Rules.Count(rule => rule.Kind == RuleKind.Sum), "A sum does not come first.");
        var others = _shop.Constraints.Except(sums).ToList();
        var totals = candidates.Where(selection => others.TrueForAll(rule => rule!.Holds(selection)))
            .Select(_shop.WeightOf)
            .ToList();
        if (sums.Exists(sum => sum!.Text.Contains("sum(w,", StringComparison.Ordinal)))
            return;
        Require(reason.Totals.Count > 0 == (sums.Count > 0 && totals.Count > 0), "A total is missing.");
        Require(
            reason.Totals.All(total => total.Total == (total.IsLeast ? totals.Min() : totals.Max())),
            "A total is wrong.");
    }

    private void CheckAnalysis()
    {
        if (Session.Analyze([]) is not { } analysis)
        {
            Require(_shop.Products.Count == 0, "There is a product.");
            return;
        }

        var dead = Empty.Features.Where(
            feature => !_shop.Products.Exists(product => product.ContainsKey(feature.Name)));
        Require(analysis.Dead.SequenceEqual(dead.Select(feature => feature.Name)), "A dead feature is wrong.");
        var kept = _shop.Constraints.Except(analysis.Redundant.Select(_shop.ConstraintOf)).ToList();
        Require(
            _shop.Selections.Count(
                selection => kept.TrueForAll(rule => rule!.Holds(selection))) == _shop.Products.Count,
            "A rule is not redundant.");

        var model = Session.Solve().Model;
        var found = Empty.Features.Where(feature => model[feature.Name])
            .Select(feature => With(Empty, feature, model.Values.GetValueOrDefault(feature.Name, true)).Choices[0]);
        Require(
            found.Aggregate(Empty, (all, choice) => With(all, Empty.Features[choice.Name], choice.Value))
                .Conflict() is null,
            "A model's values are no product.");
    }

    private void CheckOrder(Selection selection)
    {
        var names = Empty.Features.ToDictionary(
            feature => feature.Name, feature => selection.GetValueOrDefault(feature.Name, false));
        var check = Session.ReadOrder(new MemoryStream(JsonSerializer.SerializeToUtf8Bytes(new { names })));
        var broken = _shop.Constraints.FindAll(constraint => !constraint.Holds(selection));
        Require(check.IsValid == (broken.Count == 0), "An order's check is wrong.");

        // A value outside its range breaks that, and says nothing of the other rules that read it.
        if (check.BrokenRules.All(rule => rule.Kind != RuleKind.Range))
        {
            Require(
                broken.ToHashSet().SetEquals(check.BrokenRules.Select(_shop.ConstraintOf)!), "Other rules are broken.");
        }

        var again = Session.ReadOrder(new MemoryStream(Encoding.UTF8.GetBytes(Of(selection).ToJson())));
        Require(
            again.IsValid == check.IsValid && again.Configuration.Choices.SequenceEqual(Of(selection).Choices),
            "A saved order differs.");
    }
}

using System.Text;
using System.Text.Json;
using Selection = System.Collections.Immutable.ImmutableSortedDictionary<string, object>;

namespace CnfPrep.Tests.Oracle;

/// <summary>
/// Puts every question to a random shop, after any preprocessing, and holds each answer to brute force.
/// </summary>
internal sealed class ShopQuestions
{
    private const string GivenCosts = "given";

    private readonly RandomShop _shop;
    private readonly Dice _dice;
    private readonly Dictionary<string, (Total Total, Func<Selection, decimal> In)> _totals = [];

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
        _totals["w"] = ("w", shop.WeightOf);
        var costs = AnyCosts();
        _totals[GivenCosts] = (Total.Of(GivenCosts, costs), selection => CostOf(selection, costs));
        foreach (var number in Empty.Features.Where(feature => feature.Step is not null))
            _totals[number.Name] = (number.Name, selection => (decimal)selection.GetValueOrDefault(number.Name, 0m));
    }

    /// <summary>Whether some choices are bounds on totals.</summary>
    public bool HasBounds { get; init; }

    /// <summary>That of the model's attribute, of costs given at run time, and of each number.</summary>
    public IReadOnlyList<(Total Total, Func<Selection, decimal> In)> Totals => [.. _totals.Values];

    public Session Session { get; }

    public Configuration Empty { get; }

    public bool Fits(Selection selection, IEnumerable<Choice> choices) => choices.All(choice => choice switch
    {
        { Relation: ChoiceRelation.AtMost } => _totals[choice.Name].In(selection) <= (decimal)choice.Value,
        { Relation: ChoiceRelation.AtLeast } => _totals[choice.Name].In(selection) >= (decimal)choice.Value,
        { Value: bool isChosen } => selection.ContainsKey(choice.Name) == isChosen,
        _ => choice.Value.Equals(selection.GetValueOrDefault(choice.Name)),
    });

    public Dictionary<string, decimal> AnyCosts()
    {
        var scale = _dice.Pick([0m, 0.01m, 1m, 1m, 3e19m]);
        return Empty.Features.ToDictionary(feature => feature.Name, _ => scale * _dice.Between(-3, 6));
    }

    public decimal CostOf(Selection product, Dictionary<string, decimal> costs) =>
        Empty.Features.Sum(feature => costs[feature.Name] * TimesIn(product, feature));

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

    public Configuration WithAnyChoice(Configuration configuration) =>
        HasBounds && _dice.OneIn(2) ? WithAnyBound(configuration) : WithAnyFeature(configuration);

    public Configuration WithAnyFeature(Configuration configuration)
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

    private static decimal TimesIn(Selection product, Feature feature) =>
        feature.Type == FeatureType.Quantity ? (decimal)product.GetValueOrDefault(feature.Name, 0m)
        : product.ContainsKey(feature.Name) ? 1
        : 0;

    private Configuration WithAnyBound(Configuration configuration)
    {
        var (total, totalIn) = _dice.Pick(Totals);
        var bound = totalIn(_dice.Pick(_shop.Selections)) + _dice.Pick([0m, 0m, -0.005m, 0.005m, 1m]);
        return _dice.OneIn(3) ? configuration.AtLeast(total, bound) : configuration.AtMost(total, bound);
    }

    private void CheckByWords(Configuration configuration, List<Selection> products)
    {
        string[] words = [.. configuration.Choices.Select(choice => choice.ToString())];
        Require(Session.Count(words) == products.Count, "The count by words differs.");
        if (!HasBounds)
            return;
        var saved = Session.ReadOrder(new MemoryStream(Encoding.UTF8.GetBytes(configuration.ToJson())));
        Require(saved.Configuration.Count() == products.Count, "A saved order has other products.");
        Require(Session.Models(words).Any() == products.Count > 0, "The list of models is wrong.");
        var falseOptional = Empty.Features.Where(feature => feature.Group?.Kind == GroupKind.Optional
            && products.Exists(product => product.ContainsKey(feature.Name))
            && products.TrueForAll(at => at.ContainsKey(feature.Name) || !at.ContainsKey(feature.Parent!.Name)));
        Require(
            !falseOptional.Select(feature => feature.Name).Except(Session.Analyze(words)?.FalseOptional ?? []).Any(),
            "A false-optional feature is missing.");
    }

    private void Check(Configuration configuration)
    {
        var products = _shop.Products.FindAll(product => Fits(product, configuration.Choices));
        var evaluation = configuration.Evaluate();
        var count = evaluation.Count ?? (HasBounds ? configuration.Count() : -1);
        Require(count == products.Count, $"The count is {count}, not {products.Count}, with {configuration}.");
        if (configuration.Choices.All(choice => choice.Name != GivenCosts))
            CheckByWords(configuration, products);
        Require(evaluation.Conflict is null == products.Count > 0, "A conflict is wrong.");
        if (evaluation.Conflict is { } conflict)
            CheckReason(conflict, _ => true);

        foreach (var feature in Empty.Features)
        {
            var having = products.Count(product => product.ContainsKey(feature.Name));
            var state = having == 0 ? FeatureState.Impossible
                : having == products.Count ? FeatureState.Required
                : FeatureState.Open;
            var isDecided = configuration.Choices.Any(choice => choice.Subject == (feature.Name, ChoiceRelation.Is));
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
        if (reason.Causes.Any(cause => cause.IsBound))
        {
            CheckBoundedReason(reason, _shop.Products.FindAll(product => isRefused(product)));
            return;
        }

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

    private void CheckBoundedReason(Reason reason, List<Selection> refused)
    {
        Require(!refused.Exists(product => Fits(product, reason.Causes)), $"'{reason}' is not true.");
        foreach (var cause in reason.Causes)
        {
            var without = refused.FindAll(product => Fits(product, reason.Causes.Where(other => other != cause)));
            Require(without.Count > 0, $"'{reason}' does not need {cause}.");
            if (!cause.IsBound)
                continue;
            var isLeast = cause.Relation == ChoiceRelation.AtMost;
            var totals = without.ConvertAll(product => _totals[cause.Name].In(product));
            var nearest = reason.Totals.Single(total => (total.Attribute, total.IsLeast) == (cause.Name, isLeast));
            Require(nearest.Total == (isLeast ? totals.Min() : totals.Max()), $"'{nearest}' is wrong.");
        }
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

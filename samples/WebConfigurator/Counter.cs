using CnfPrep;

namespace Shop;

/// <summary>The shop's counter: it answers the page's questions about any model.</summary>
internal sealed class Counter(Configuration empty)
{
    public Configuration Empty => empty;

    /// <summary>Null if the model has no prices.</summary>
    public Total? Price { get; } = empty.Features.SelectMany(feature => feature.Attributes.Keys)
        .Where(name => name.Equals("price", StringComparison.OrdinalIgnoreCase))
        .Select(Total.Of)
        .FirstOrDefault();

    public async Task<object?> Evaluate(Configuration choices, CancellationToken cancellation)
    {
        var evaluation = await choices.EvaluateAsync(cancellation);
        if (evaluation.Conflict is { } conflict)
        {
            var last = choices.Choices is [.., var any] ? any : null;
            var newest = last?.Relation == ChoiceRelation.Is ? empty.Features[last.Name] : null;
            return new { Reason = conflict, Repairs = await Repairs(choices, newest, cancellation) };
        }

        // A value that is chosen leaves only itself, and the visitor wants to see what it could be changed to.
        Dictionary<string, ValueSet> changes = [];
        var valued = choices.Choices.Where(choice => choice is { Value: not bool, Relation: ChoiceRelation.Is });
        foreach (var choice in valued)
        {
            var feature = empty.Features[choice.Name];
            changes[choice.Name] = await choices.Clear(feature).ValuesAsync(feature, cancellation);
        }

        var range = Price is null ? null : await choices.RangeAsync(Price, cancellation);
        return new { Evaluation = evaluation, Changes = changes, Range = range };
    }

    /// <summary>Why a feature is as it is, and what the visitor could give up to have it the other way.</summary>
    public async Task<object?> Explain(Configuration choices, string name, CancellationToken cancellation)
    {
        if (empty.Features.Find(name) is not { } feature
            || await choices.WhyAsync(feature, cancellation) is not { } reason)
        {
            return null;
        }

        var wanted = reason.Value ? choices.Without(feature) : choices.With(feature);
        return new { Reason = reason, Repairs = await Repairs(wanted, feature, cancellation) };
    }

    public async Task<object?> Complete(Configuration choices, bool cheapest, CancellationToken cancellation)
    {
        var product = cheapest && Price is not null
            ? await choices.OptimizeAsync([Goal.Minimize(Price)], options: null, cancellation)
            : await choices.CompleteAsync(preference: null, cancellation);
        var budget = choices.Choices.Where(choice => choice.Relation != ChoiceRelation.Is);
        return product is { IsProved: true } ? budget.Concat(product.Configuration.Choices) : null;
    }

    private async Task<IEnumerable<object>> Repairs(
        Configuration choices, Feature? wish, CancellationToken cancellation)
    {
        var repairs = await choices.RepairsAsync(wish is null ? null : (FeatureKey)wish, cancellation: cancellation);
        return repairs.Select(repair => new
        {
            repair.GivenUp,
            repair.Instead,
            repair.Configuration.Choices,
            PriceChange = Price is null ? null : repair.ChangeOf(Price),
        });
    }
}

using System.Text.Json;
using CnfPrep;

namespace Shop;

/// <summary>What a visitor says of one feature: true, false, a number or a text. Or their budget.</summary>
internal sealed record Wish(string? Name, JsonElement Value, ChoiceRelation Relation = ChoiceRelation.Is)
{
    /// <summary>Null if a wish names no feature, or has a value of the wrong kind.</summary>
    public static Configuration? Apply(IEnumerable<Wish?> wishes, Counter counter) => wishes.Aggregate(
        (Configuration?)counter.Empty,
        (earlier, wish) => earlier is null ? null : wish?.ApplyTo(earlier, counter.Price));

    private Configuration? ApplyTo(Configuration configuration, Total? price)
    {
        if (Relation != ChoiceRelation.Is)
        {
            var isBudget = Relation == ChoiceRelation.AtMost && Value.ValueKind == JsonValueKind.Number;
            return isBudget && price is not null && Value.TryGetDecimal(out var most)
                ? configuration.AtMost(price, most)
                : null;
        }

        if (Name is null || configuration.Features.Find(Name) is not { } feature)
            return null;
        return Value.ValueKind switch
        {
            JsonValueKind.True => configuration.With(feature),
            JsonValueKind.False => configuration.Without(feature),
            JsonValueKind.Number when feature.Step is not null && Value.TryGetDecimal(out var number) =>
                configuration.With(feature, number),
            JsonValueKind.String when feature.Type == FeatureType.String =>
                configuration.With(feature, Value.GetString()!),
            _ => null,
        };
    }
}

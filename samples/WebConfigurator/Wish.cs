using System.Text.Json;
using CnfPrep;

namespace Shop;

/// <summary>What a visitor says of one feature: true, false, a number or a text.</summary>
internal sealed record Wish(string? Name, JsonElement Value)
{
    /// <summary>Null if a wish names no feature, or has a value of the wrong kind.</summary>
    public static Configuration? Apply(IEnumerable<Wish?> wishes, Configuration start) =>
        wishes.Aggregate((Configuration?)start, (earlier, wish) => earlier is null ? null : wish?.ApplyTo(earlier));

    private Configuration? ApplyTo(Configuration configuration)
    {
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

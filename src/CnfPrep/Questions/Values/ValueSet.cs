using System.Text.Json;
using System.Text.Json.Serialization;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep;

/// <summary>The values from one to another, both included, in the feature's steps.</summary>
/// <param name="Min">The least.</param>
/// <param name="Max">The greatest.</param>
public readonly record struct ValueRange(decimal Min, decimal Max)
{
    /// <summary>Such as <c>300..800</c>, or <c>2</c>.</summary>
    public override string ToString() =>
        Min == Max ? Choice.WordFor(Min) : $"{Choice.WordFor(Min)}..{Choice.WordFor(Max)}";
}

/// <summary>The values that a feature has in some product. It never changes.</summary>
[JsonConverter(typeof(ResultJsonConverter<ValueSet>))]
public sealed class ValueSet : IJsonResult
{
    internal ValueSet()
    {
    }

    /// <summary>Those of a number or a quantity, in ascending order. A quantity that can be left out has 0.</summary>
    public IReadOnlyList<ValueRange> Ranges { get; internal init; } = [];

    /// <summary>Those of a string's known texts that are possible.</summary>
    public IReadOnlyList<string> Texts { get; internal init; } = [];

    /// <summary>Whether a string can have some text that no rule knows.</summary>
    public bool AllowsOtherText { get; internal init; }

    /// <summary>
    /// False if the values are too scattered to list. There is then one range, whose ends are possible and which holds
    /// all that are.
    /// </summary>
    public bool IsExact { get; internal init; } = true;

    /// <summary>The one value that is left; or null.</summary>
    internal object? Only => (Ranges, Texts, AllowsOtherText) switch
    {
        ([var (min, max)], _, _) when min == max => min,
        (_, [var text], false) => text,
        _ => null,
    };

    /// <summary>Such as <c>0, 2..4</c>.</summary>
    public override string ToString()
    {
        string[] items =
        [
            .. Ranges.Select(range => range.ToString()),
            .. Texts.Select(NameQuoting.Quote),
            .. AllowsOtherText ? ["any other text"] : Array.Empty<string>(),
        ];
        return (IsExact ? "" : "some of ") + (items.Length == 0 ? "none" : string.Join(", ", items));
    }

    void IJsonResult.WriteTo(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteStartArray("ranges");
        foreach (var (min, max) in Ranges)
        {
            json.WriteStartObject();
            json.WriteNumber("min", min);
            json.WriteNumber("max", max);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStrings("texts", Texts);
        json.WriteBoolean("allowsOtherText", AllowsOtherText);
        json.WriteBoolean("isExact", IsExact);
        json.WriteEndObject();
    }
}

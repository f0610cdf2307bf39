using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using CnfPrep.Formats;
using CnfPrep.Formulas;

namespace CnfPrep;

/// <summary>Where a feature stands in a configuration.</summary>
[JsonConverter(typeof(WordJsonConverter<FeatureState>))]
public enum FeatureState
{
    /// <summary>Some product that fits the choices has it, and some does not.</summary>
    Open,

    /// <summary>The user chose it.</summary>
    Chosen,

    /// <summary>The user declined it.</summary>
    Declined,

    /// <summary>Every product that fits the choices has it.</summary>
    Required,

    /// <summary>None has it.</summary>
    Impossible,
}

/// <summary>What follows from a configuration's choices. It never changes, and reading it asks no solver.</summary>
[JsonConverter(typeof(ResultJsonConverter<Evaluation>))]
public sealed class Evaluation : IJsonResult
{
    private readonly FeatureTree _features;
    private readonly FeatureState[] _states;

    internal Evaluation(
        FeatureTree features, FeatureState[] states, IReadOnlyDictionary<string, ValueSet> values,
        BigInteger? count, Reason? conflict)
    {
        _features = features;
        _states = states;
        Values = values;
        Count = count;
        Conflict = conflict;
    }

    /// <summary>Why the choices have no product; or null if they have one.</summary>
    public Reason? Conflict { get; }

    /// <summary>The values that each number, string and quantity can still have, by its name.</summary>
    public IReadOnlyDictionary<string, ValueSet> Values { get; }

    /// <summary>
    /// The number of products that fit the choices; or null for a model that is too hard to count in about a second,
    /// and under a bound that leaves too many totals to count in a moment. JSON has it as a string, since JavaScript's
    /// numbers lose digits.
    /// </summary>
    public BigInteger? Count { get; }

    /// <summary>Whether a feature has a default limit, so that a wider one could give other answers.</summary>
    public bool DependsOnDefaultLimit => Array.Exists(_features.Nodes, feature => feature.HasDefaultLimit);

    /// <summary>Where a feature stands.</summary>
    public FeatureState this[FeatureKey feature] => _states[_features.IndexOf(feature)];

    void IJsonResult.WriteTo(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WritePropertyName("conflict");
        if (Conflict is null)
            json.WriteNullValue();
        else
            Conflict.WriteTo(json);
        json.WriteString("count", Count?.ToString(CultureInfo.InvariantCulture));
        json.WriteValues(
            "states",
            _features.Nodes.Zip(_states, (node, state) => KeyValuePair.Create(node.Name, FeatureJson.Word(state))));
        json.WriteResults("values", Values);
        json.WriteBoolean("dependsOnDefaultLimit", DependsOnDefaultLimit);
        json.WriteEndObject();
    }
}

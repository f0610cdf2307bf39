using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep;

/// <summary>What a user has said of one feature. It never changes.</summary>
[JsonConverter(typeof(ResultJsonConverter<Choice>))]
public sealed record Choice : IJsonResult
{
    internal Choice(string name, object value)
    {
        Name = name;
        Value = value;
    }

    /// <summary>The feature's name.</summary>
    public string Name { get; }

    /// <summary>True if it is chosen and false if it is declined; or the decimal or the string that it has.</summary>
    public object Value { get; }

    /// <summary>Such as <c>Lights</c>, <c>-Carbon</c> or <c>Length=1200</c>.</summary>
    public override string ToString() => Spelt(Name);

    void IJsonResult.WriteTo(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("name", Name);
        json.WriteValue("value", Value);
        json.WriteEndObject();
    }

    /// <summary>A value as an assumption or an answer's line has it.</summary>
    internal static string WordFor(object? value) => value switch
    {
        bool truth => truth ? "true" : "false",
        decimal number => number.ToString(CultureInfo.InvariantCulture),
        string text => NameQuoting.Quote(text),
        _ => "null",
    };

    internal string Spelt(string word) => Value switch
    {
        true => word,
        false => "-" + word,
        _ => $"{word}={WordFor(Value)}",
    };

    /// <summary>For a sentence, with the feature's label.</summary>
    internal string InWords(string label) => Value switch
    {
        true => label,
        false => "no " + label,
        _ => $"{label} {WordFor(Value)}",
    };
}

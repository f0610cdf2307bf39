using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep;

/// <summary>How a choice's name stands to its value.</summary>
[JsonConverter(typeof(WordJsonConverter<ChoiceRelation>))]
public enum ChoiceRelation
{
    /// <summary>A feature has the value.</summary>
    Is,

    /// <summary>A total is no higher, as with a budget.</summary>
    AtMost,

    /// <summary>A total is no lower.</summary>
    AtLeast,
}

/// <summary>What a user has said of one feature, or of a total. It never changes.</summary>
[JsonConverter(typeof(ResultJsonConverter<Choice>))]
public sealed record Choice : IJsonResult
{
    internal Choice(string name, object value, ChoiceRelation relation = ChoiceRelation.Is)
    {
        Name = name;
        Value = value;
        Relation = relation;
    }

    /// <summary>The name of the feature or the total.</summary>
    public string Name { get; }

    /// <summary>True if it is chosen and false if it is declined; or the decimal or the string that it has.</summary>
    public object Value { get; }

    /// <summary>Whether the value is a feature's own, or a bound on a total. JSON has it only for a bound.</summary>
    public ChoiceRelation Relation { get; }

    /// <summary>What it is about. A later choice on the same subject replaces it.</summary>
    internal (string Name, ChoiceRelation Relation) Subject => (Name, Relation);

    internal bool IsBound => Relation != ChoiceRelation.Is;

    internal string Sign => Relation switch
    {
        ChoiceRelation.AtMost => "<=",
        ChoiceRelation.AtLeast => ">=",
        _ => "=",
    };

    /// <summary>Such as <c>Lights</c>, <c>-Carbon</c>, <c>Length=1200</c> or <c>price&lt;=5000</c>.</summary>
    public override string ToString() => Spelt(Name);

    void IJsonResult.WriteTo(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("name", Name);
        json.WriteValue("value", Value);
        if (IsBound)
            json.WriteString("relation", FeatureJson.Word(Relation));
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
        _ => $"{word}{Sign}{WordFor(Value)}",
    };

    /// <summary>For a sentence, with the feature's label.</summary>
    internal string InWords(string label) => Value switch
    {
        true => label,
        false => "no " + label,
        _ when IsBound => $"{label} at {(Relation == ChoiceRelation.AtMost ? "most" : "least")} {WordFor(Value)}",
        _ => $"{label} {WordFor(Value)}",
    };
}

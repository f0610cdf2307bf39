using System.Globalization;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using CnfPrep.Formats;
using CnfPrep.Formulas;

namespace CnfPrep;

/// <summary>The products that one version of a model has and the other does not. It never changes.</summary>
[JsonConverter(typeof(ResultJsonConverter<ProductChange>))]
public sealed class ProductChange : IJsonResult
{
    internal ProductChange(Model example, Rule[] rules, string[] lackedFeatures, BigInteger? count)
    {
        Example = example;
        Rules = rules;
        LackedFeatures = lackedFeatures;
        Count = count;
    }

    /// <summary>One of them, in the names of the version that has it. It has been checked against both.</summary>
    public Model Example { get; }

    /// <summary>The rules of the other version that forbid the example.</summary>
    public IReadOnlyList<Rule> Rules { get; }

    /// <summary>The example's features that the other version lacks. There are no rules then.</summary>
    public IReadOnlyList<string> LackedFeatures { get; }

    /// <summary>How many there are; or null if counting took too long. JSON has it as a string.</summary>
    public BigInteger? Count { get; }

    void IJsonResult.WriteTo(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WritePropertyName("example");
        ProductTable.WriteObject(json, Example, ProductTable.ColumnsOf(Example.Names, Example.VariableCount));
        json.WriteString("count", Count?.ToString(CultureInfo.InvariantCulture));
        json.WriteRules("rules", Rules);
        json.WriteStrings("lackedFeatures", LackedFeatures);
        json.WriteEndObject();
    }
}

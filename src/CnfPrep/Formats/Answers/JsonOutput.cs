using System.Text.Encodings.Web;
using System.Text.Json;
using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>The parts that answers and analyses in JSON have in common.</summary>
internal static class JsonOutput
{
    public static Utf8JsonWriter Open(Stream stream) =>
        new(stream, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    public static void Write(Stream stream, IJsonResult result)
    {
        using var json = Open(stream);
        result.WriteTo(json);
        json.EndLine(stream);
    }

    public static void EndLine(this Utf8JsonWriter json, Stream stream)
    {
        json.Flush();
        stream.WriteByte((byte)'\n');
        stream.Flush();
    }

    public static void WriteConflict(this Utf8JsonWriter json, Conflict conflict)
    {
        json.WriteStrings("conflict", conflict.Words);
        if (!conflict.IsMinimal)
            json.WriteBoolean("conflictIsMinimal", false);
        if (conflict.Reasons is not { } reasons)
            return;
        json.WriteRules("rules", reasons.Rules);
        if (reasons.Totals.Length > 0)
            json.WriteTotals(reasons.Totals);
        if (!reasons.AreMinimal)
            json.WriteBoolean("rulesAreMinimal", false);
    }

    public static void WriteResult(this Utf8JsonWriter json, string property, IJsonResult result)
    {
        json.WritePropertyName(property);
        result.WriteTo(json);
    }

    public static void WriteResults(this Utf8JsonWriter json, string property, IEnumerable<IJsonResult> results)
    {
        json.WriteStartArray(property);
        foreach (var result in results)
            result.WriteTo(json);
        json.WriteEndArray();
    }

    public static void WriteResults<T>(
        this Utf8JsonWriter json, string property, IReadOnlyDictionary<string, T> results)
        where T : IJsonResult
    {
        json.WriteStartObject(property);
        foreach (var (name, result) in results)
            json.WriteResult(name, result);
        json.WriteEndObject();
    }

    public static void WriteValues<T>(
        this Utf8JsonWriter json, string property, IEnumerable<KeyValuePair<string, T>> values)
    {
        json.WriteStartObject(property);
        foreach (var (name, value) in values)
            json.WriteValue(name, value);
        json.WriteEndObject();
    }

    public static void WriteTotals(this Utf8JsonWriter json, IEnumerable<TotalBound> totals, string property = "totals")
    {
        json.WriteStartArray(property);
        foreach (var total in totals)
        {
            json.WriteStartObject();
            json.WriteString("attribute", total.Attribute);
            json.WriteNumber("total", total.Total);
            json.WriteBoolean("isLeast", total.IsLeast);
            json.WriteString("unit", total.Unit);
            json.WriteString("description", total.Description);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    public static void WriteNumbers(this Utf8JsonWriter json, string property, IEnumerable<int> numbers)
    {
        json.WriteStartArray(property);
        foreach (var number in numbers)
        {
            json.WriteNumberValue(number);
            if (json.BytesPending > 32 << 10)
                json.Flush();
        }

        json.WriteEndArray();
    }

    public static void WriteRules(this Utf8JsonWriter json, string property, IEnumerable<Rule> rules)
    {
        json.WriteStartArray(property);
        foreach (var rule in rules)
        {
            json.WriteStartObject();
            json.WritePlace(rule.File, rule.Line);
            json.WriteString("text", rule.Text);
            json.WriteString("kind", FeatureJson.Word(rule.Kind));
            json.WriteStrings("features", rule.Features);
            json.WriteString("description", rule.Description);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}

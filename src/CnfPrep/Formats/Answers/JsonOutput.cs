using System.Text.Encodings.Web;
using System.Text.Json;
using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>The parts that answers and analyses in JSON have in common.</summary>
internal static class JsonOutput
{
    public static Utf8JsonWriter Open(Stream stream) =>
        new(stream, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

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
        if (!reasons.AreMinimal)
            json.WriteBoolean("rulesAreMinimal", false);
    }

    public static void WriteStrings(this Utf8JsonWriter json, string property, IEnumerable<string> items)
    {
        json.WriteStartArray(property);
        foreach (var item in items)
            json.WriteStringValue(item);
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
            json.WriteString("file", rule.File);
            json.WriteNumber("line", rule.Line);
            json.WriteString("text", rule.Text);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}

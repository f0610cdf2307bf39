using System.Text.Json;

namespace CnfPrep.Reporting;

/// <summary>Statistics as JSON, for scripts and for the store.</summary>
internal static class StatisticsJson
{
    public static void Write(Statistics statistics, Stream stream)
    {
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
            Write(statistics, json);
        stream.WriteByte((byte)'\n');
        stream.Flush();
    }

    /// <summary>Writes one object, which may be a value in a larger document.</summary>
    public static void Write(Statistics statistics, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        WriteSize(json, "before", statistics.Before);
        WriteSize(json, "after", statistics.After);
        WriteTime(json, statistics.Time);

        json.WriteStartArray("techniques");
        foreach (var total in TechniqueTotal.Of(statistics))
        {
            json.WriteStartObject();
            json.WriteString("technique", total.Technique);
            json.WriteNumber("passes", total.Passes);
            WriteWork(json, total.Removed, total.Steps, total.Time);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteStartArray("passes");
        foreach (var pass in statistics.Passes)
        {
            json.WriteStartObject();
            json.WriteString("technique", pass.Technique);
            WriteSize(json, "after", pass.After);
            WriteWork(json, pass.Removed, pass.Steps, pass.Time);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>Reads back what <see cref="Write(Statistics, Stream)"/> wrote.</summary>
    /// <exception cref="InvalidDataException">The content is something else.</exception>
    public static Statistics Read(Stream stream)
    {
        try
        {
            using var document = JsonDocument.Parse(stream);
            var root = document.RootElement;
            return new Statistics(
                ReadSize(root, "before"), ReadSize(root, "after"), [.. root.GetProperty("passes").EnumerateArray().Select(ReadPass)], ReadTime(root));
        }
        catch (Exception cause) when (cause is JsonException or KeyNotFoundException or InvalidOperationException or FormatException or OverflowException)
        {
            throw new InvalidDataException("The statistics are damaged.", cause);
        }
    }

    private static void WriteWork(Utf8JsonWriter json, FormulaSize removed, long steps, TimeSpan time)
    {
        WriteSize(json, "removed", removed);
        json.WriteNumber("steps", steps);
        WriteTime(json, time);
    }

    private static void WriteSize(Utf8JsonWriter json, string name, FormulaSize size)
    {
        json.WriteStartObject(name);
        json.WriteNumber("variables", size.Variables);
        json.WriteNumber("clauses", size.Clauses);
        json.WriteNumber("literals", size.Literals);
        json.WriteEndObject();
    }

    // A decimal carries every tick, so a time reads back exactly.
    private static void WriteTime(Utf8JsonWriter json, TimeSpan time) => json.WriteNumber("seconds", (decimal)time.Ticks / TimeSpan.TicksPerSecond);

    private static Pass ReadPass(JsonElement pass) => new(
        pass.GetProperty("technique").GetString() ?? throw new FormatException("A pass has no technique."),
        ReadSize(pass, "after"),
        ReadSize(pass, "removed"),
        pass.GetProperty("steps").GetInt64(),
        ReadTime(pass));

    private static FormulaSize ReadSize(JsonElement owner, string name)
    {
        var size = owner.GetProperty(name);
        return new FormulaSize(size.GetProperty("variables").GetInt32(), size.GetProperty("clauses").GetInt32(), size.GetProperty("literals").GetInt64());
    }

    private static TimeSpan ReadTime(JsonElement owner) => new((long)(owner.GetProperty("seconds").GetDecimal() * TimeSpan.TicksPerSecond));
}

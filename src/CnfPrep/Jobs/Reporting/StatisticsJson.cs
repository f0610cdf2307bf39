using System.Text.Json;
using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Jobs;

/// <summary>Statistics as JSON, for scripts.</summary>
internal static class StatisticsJson
{
    /// <summary>Writes what there is: of preprocessing, of a search, or of both.</summary>
    public static void Write(Statistics? statistics, Stream stream, SearchStatistics? search = null)
    {
        using (var json = new Utf8JsonWriter(stream, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            if (statistics is not null)
                Write(statistics, json);
            if (search is not null)
                Write(search.Value, json);
            json.WriteEndObject();
        }

        stream.WriteByte((byte)'\n');
        stream.Flush();
    }

    private static void Write(SearchStatistics search, Utf8JsonWriter json)
    {
        json.WriteStartObject("search");
        json.WriteNumber("steps", search.Steps);
        json.WriteNumber("conflicts", search.Conflicts);
        json.WriteNumber("decisions", search.Decisions);
        json.WriteNumber("restarts", search.Restarts);
        json.WriteNumber("simplifications", search.Simplifications);
        json.WriteNumber("restoredClauses", search.RestoredClauses);
        json.WriteNumber("variables", search.Variables);
        json.WriteEndObject();
    }

    private static void Write(Statistics statistics, Utf8JsonWriter json)
    {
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

    // A decimal is never written with an exponent.
    private static void WriteTime(Utf8JsonWriter json, TimeSpan time) =>
        json.WriteNumber("seconds", (decimal)time.Ticks / TimeSpan.TicksPerSecond);
}

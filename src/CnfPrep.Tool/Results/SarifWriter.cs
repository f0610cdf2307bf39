using System.Text.Json;
using CnfPrep.Formats;
using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.Tool.Results;

/// <summary>Writes checks as SARIF 2.1.0. Viewers show every result as an alert, so a pass has none.</summary>
internal static class SarifWriter
{
    public static void Write(Stream stream, IReadOnlyList<CheckRecord> checks)
    {
        var alerts = checks.Where(check => check.Outcome != Outcome.Proved).ToList();
        using var json = JsonOutput.Open(stream);
        json.WriteStartObject();
        json.WriteString("version", "2.1.0");
        json.WriteStartArray("runs");
        json.WriteStartObject();
        WriteTool(json, alerts.Select(alert => alert.Code).Distinct());
        json.WriteStartArray("results");
        foreach (var alert in alerts)
            WriteResult(json, alert);
        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteEndArray();
        json.WriteEndObject();
        json.EndLine(stream);
    }

    private static void WriteTool(Utf8JsonWriter json, IEnumerable<string> codes)
    {
        json.WriteStartObject("tool");
        json.WriteStartObject("driver");
        json.WriteString("name", "CnfPrep");
        json.WriteStartArray("rules");
        foreach (var code in codes)
        {
            json.WriteStartObject();
            json.WriteString("id", code);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private static void WriteResult(Utf8JsonWriter json, CheckRecord alert)
    {
        json.WriteStartObject();
        json.WriteString("ruleId", alert.Code);
        json.WriteString("level", alert.Outcome == Outcome.Finding ? "warning" : "error");
        json.WriteStartObject("message");
        json.WriteString("text", Inert(alert.Message));
        json.WriteEndObject();
        json.WriteStartArray("locations");
        json.WriteStartObject();
        json.WriteStartObject("physicalLocation");
        json.WriteStartObject("artifactLocation");
        json.WriteString("uri", UriOf(alert.File));
        json.WriteEndObject();
        json.WriteStartObject("region");
        json.WriteNumber("startLine", Math.Max(1, alert.Line));
        json.WriteEndObject();
        json.WriteEndObject();
        json.WriteEndObject();
        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>In a message, braces mark a placeholder, and brackets before a parenthesis a link.</summary>
    private static string Inert(string text) => text
        .Replace("{", "{{", StringComparison.Ordinal)
        .Replace("}", "}}", StringComparison.Ordinal)
        .Replace("](", "] (", StringComparison.Ordinal);

    private static string UriOf(string path)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var parts = path[root.Length..].Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar);
        var start = root == "" ? "" : new Uri(Path.GetFullPath(root)).AbsoluteUri;
        return start + string.Join('/', parts.Select(Uri.EscapeDataString));
    }
}

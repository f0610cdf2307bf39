using System.Reflection;
using System.Text.Json;
using System.Xml.Linq;
using NJsonSchema;

namespace CnfPrep.Tests.Support;

/// <summary>Reads the results for CI as a service would.</summary>
internal static class ResultFile
{
    /// <summary>Each test as its name and the element that tells how it ended.</summary>
    public static string[] Cases(string junit) =>
        [.. XDocument.Parse(junit).Descendants("testcase").Select(test => $"{test.Attribute("name")?.Value}: {test.Elements().Single().Name}")];

    /// <summary>The codes of the alerts, once the file has passed the schema that Microsoft's SARIF SDK carries.</summary>
    public static async Task<string[]> AlertsAsync(string sarif)
    {
        var metadata = typeof(ResultFile).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>();
        var schema = await JsonSchema.FromFileAsync(metadata.Single(entry => entry.Key == "SarifSchema").Value!);
        Assert.NotEmpty(schema.Validate("""{"version":"2.1.0","runs":[{}]}"""));
        Assert.Empty(schema.Validate(sarif));
        var results = JsonDocument.Parse(sarif).RootElement.GetProperty("runs")[0].GetProperty("results");
        return [.. results.EnumerateArray().Select(result => result.GetProperty("ruleId").GetString()!)];
    }
}

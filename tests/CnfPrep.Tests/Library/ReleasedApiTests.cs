using System.Text.RegularExpressions;
using PublicApiGenerator;

namespace CnfPrep.Tests.Library;

public class ReleasedApiTests
{
    [Fact]
    public void Every_type_and_member_of_every_release_is_still_there()
    {
        var current = typeof(Formula).Assembly.GeneratePublicApi(new ApiGeneratorOptions { IncludeAssemblyAttributes = false });
        var released = Entries(ReleaseRecord.Lines("library")).ToList();
        Assert.Contains("public sealed class Model: public int VariableCount get", released);
        Assert.Empty(released.Except(Entries(current.ReplaceLineEndings("\n").Split('\n'))));
    }

    /// <summary>Each type, base type, member and accessor apart, so that adding one takes none away.</summary>
    private static IEnumerable<string> Entries(string[] lines)
    {
        var type = "";
        foreach (var line in lines)
        {
            if (line.StartsWith("    public ", StringComparison.Ordinal))
            {
                var parts = line.Trim().Split([" : ", ", "], StringSplitOptions.None);
                type = parts[0];
                foreach (var part in parts)
                    yield return $"{type}: {part}";
            }
            else if (Regex.Match(line, @"^ {8}(.*) \{(?: (get|set|init);)+ \}$") is { Success: true } property)
            {
                foreach (var accessor in property.Groups[2].Captures.Select(capture => capture.Value))
                    yield return $"{type}: {property.Groups[1].Value} {accessor}";
            }
            else if (line.StartsWith("        ", StringComparison.Ordinal))
            {
                yield return $"{type}: {line.Trim()}";
            }
        }
    }
}

using System.Text.RegularExpressions;

namespace CnfPrep.Tool.Tests;

public sealed class DiagnosticsPageTests
{
    [Fact]
    public void The_page_has_a_cause_and_a_remedy_for_exactly_the_codes_in_the_source()
    {
        var declared = Directory.GetFiles(Path.Combine(Outside.RepositoryRoot, "src"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(file => Codes(file, "\"(CNF\\d{4})\""));
        var documented = Codes(Path.Combine(Outside.RepositoryRoot, "docs", "diagnostics.md"), @"^\| (CNF\d{4}) \| .{10,} \| .{10,} \|$");
        Assert.Equal(documented.Distinct(), declared.Order(StringComparer.Ordinal));
    }

    private static IEnumerable<string> Codes(string file, string pattern) =>
        Regex.Matches(File.ReadAllText(file), pattern, RegexOptions.Multiline).Select(match => match.Groups[1].Value);
}

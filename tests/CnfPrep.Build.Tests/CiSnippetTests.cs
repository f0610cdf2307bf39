using System.Text.RegularExpressions;

namespace CnfPrep.Build.Tests;

/// <summary>The services are not here, so the manual's cache keys are held to their rules.</summary>
public sealed class CiSnippetTests
{
    private readonly string _manual = Manual.Page("docs/ci.md");

    [Fact]
    public void The_Azure_key_has_only_literals_and_begins_with_its_restore_key()
    {
        var key = Regex.Match(_manual, "key: '(.*)'\n +restoreKeys: '(.*)'");
        Assert.All(key.Groups[1].Value.Split(" | "), segment => Assert.Matches("^\"[^\"]+\"$", segment));
        Assert.StartsWith(key.Groups[2].Value + " | ", key.Groups[1].Value, StringComparison.Ordinal);
    }

    [Fact]
    public void The_GitHub_key_changes_with_every_commit_and_begins_with_its_restore_key()
    {
        var key = Regex.Match(_manual, "key: (.*)\n +restore-keys: (.*)");
        Assert.Equal(key.Groups[2].Value + "${{ github.sha }}", key.Groups[1].Value);
    }
}

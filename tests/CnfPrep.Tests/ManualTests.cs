using System.Text.RegularExpressions;

namespace CnfPrep.Tests;

public sealed class ManualTests
{
    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var root = Outside.RepositoryRoot;
        var samples = Directory.GetDirectories(Path.Combine(root, "samples")).SelectMany(folder => Directory.GetFiles(folder, "*.md"));
        string[] pages = [Path.Combine(root, "README.md"), .. Directory.GetFiles(Path.Combine(root, "docs"), "*.md"), .. samples];
        var links = pages.SelectMany(page => Regex.Matches(File.ReadAllText(page), @"\]\((?!https:)([^)\s]+)\)")
            .Select(link => (Page: page, Target: link.Groups[1].Value))).ToList();

        Assert.NotEmpty(links);
        Assert.Equal("", string.Join('\n', links.Where(link => !Exists(link.Page, link.Target))));
    }

    private static bool Exists(string page, string target)
    {
        var parts = target.Split('#');
        var path = parts[0] == "" ? page : Path.Combine(Path.GetDirectoryName(page)!, parts[0]);
        return Path.Exists(path) && (parts.Length == 1 || AnchorsOf(path).Contains(parts[1]));
    }

    private static IEnumerable<string> AnchorsOf(string page) => File.ReadLines(page)
        .Where(line => line.StartsWith('#'))
        .Select(line => Regex.Replace(line.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));
}

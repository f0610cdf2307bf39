namespace CnfPrep.Tests.Support;

/// <summary>What was public in each release. The files are frozen: a test that fails on them asks for a change to the product.</summary>
internal static class ReleaseRecord
{
    public static string[] Lines(string name) =>
    [
        .. Directory.GetDirectories(Path.Combine(Outside.RepositoryRoot, "tests", "Support"), "Release-*")
            .Order(StringComparer.Ordinal)
            .SelectMany(release => File.ReadLines(Path.Combine(release, name + ".txt"))),
    ];

    /// <summary>The indented lines of a file, by the heading above them.</summary>
    public static Dictionary<string, List<string>> Sections(string name)
    {
        var sections = new Dictionary<string, List<string>>();
        var entries = new List<string>();
        foreach (var line in Lines(name))
        {
            if (line.StartsWith(' '))
                entries.Add(line.Trim());
            else if (!sections.TryGetValue(line, out entries!))
                sections.Add(line, entries = []);
        }

        return sections;
    }
}

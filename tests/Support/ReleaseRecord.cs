namespace CnfPrep.Tests.Support;

/// <summary>What was public in release 0.1.0. The files are frozen: a test that fails on them asks for a change to the product.</summary>
internal static class ReleaseRecord
{
    public static string[] Lines(string name) =>
        File.ReadAllLines(Path.Combine(Outside.RepositoryRoot, "tests", "Support", "Release-0.1.0", name + ".txt"));

    /// <summary>The indented lines of a file, by the heading above them.</summary>
    public static Dictionary<string, List<string>> Sections(string name)
    {
        var sections = new Dictionary<string, List<string>>();
        var entries = new List<string>();
        foreach (var line in Lines(name))
        {
            if (line.StartsWith(' '))
                entries.Add(line.Trim());
            else
                sections.Add(line, entries = []);
        }

        return sections;
    }
}

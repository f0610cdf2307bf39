using System.Text.RegularExpressions;
using CnfPrep.Scheduling;

namespace CnfPrep.Tests;

/// <summary>Holds the source to what docs/architecture.md says of it.</summary>
public class ArchitectureTests
{
    private const int MaxColumns = 140;

    private static readonly string Engine = Path.Combine(Outside.RepositoryRoot, "src", "CnfPrep");

    /// <summary>Each folder of the manual's table, with the number of its row.</summary>
    private static readonly Dictionary<string, int> Layers = ReadLayers();

    [Fact]
    public void The_manual_lists_every_folder_of_the_engine() =>
        Assert.Equal(Layers.Keys.Order(), SourcesUnder(Engine).Select(FolderOf).OfType<string>().Distinct().Order());

    [Fact]
    public void Each_folder_uses_only_those_above_it()
    {
        var upward =
            from file in SourcesUnder(Engine)
            let folder = FolderOf(file)
            where folder is not null
            from Match use in Regex.Matches(File.ReadAllText(file), @"\bCnfPrep\.(\w+)")
            where Layers.GetValueOrDefault(use.Groups[1].Value) > Layers[folder]
            select $"{file} uses {use.Value}";

        Assert.Empty(upward);
    }

    [Fact]
    public void The_files_under_Techniques_are_the_techniques()
    {
        var files = Directory.GetFiles(Path.Combine(Engine, "Techniques")).Select(Path.GetFileNameWithoutExtension);
        var names = TechniqueCatalog.All.Select(technique => technique.Name.Replace("-", "", StringComparison.Ordinal));

        Assert.Equal(names.Order(), files.Select(file => file!.ToLowerInvariant()).Order());
    }

    [Fact]
    public void No_two_types_of_the_product_share_a_name()
    {
        const string Declaration = @"^ *(?:public|internal|private)[a-z ]* (?:class|struct|record|enum|interface) ([A-Z]\w*)";
        var shared =
            from file in SourcesUnder(Path.GetDirectoryName(Engine)!)
            from Match type in Regex.Matches(File.ReadAllText(file), Declaration, RegexOptions.Multiline)
            group file by type.Groups[1].Value into named
            where named.Count() > 1
            select named.Key;

        Assert.Empty(shared);
    }

    [Fact]
    public void No_line_of_the_product_is_very_long() =>
        Assert.DoesNotContain(SourcesUnder(Path.GetDirectoryName(Engine)!).SelectMany(File.ReadLines), line => line.Length > MaxColumns);

    private static Dictionary<string, int> ReadLayers() =>
        File.ReadLines(Path.Combine(Outside.RepositoryRoot, "docs", "architecture.md"))
            .SkipWhile(line => line != "| Folder | Job |")
            .Skip(2)
            .TakeWhile(line => line.StartsWith('|'))
            .SelectMany((line, row) => line.Split('|')[1].Split(',').Select(folder => (folder.Trim(), row)))
            .ToDictionary();

    private static IEnumerable<string> SourcesUnder(string folder) =>
        Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories)
            .Where(file => !Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar).Any(part => part is "obj" or "bin"));

    private static string? FolderOf(string file) =>
        Path.GetRelativePath(Engine, file).Split(Path.DirectorySeparatorChar) is [var folder, _, ..] ? folder : null;
}

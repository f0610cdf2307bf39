using System.Text.RegularExpressions;
using CnfPrep.Engine;

namespace CnfPrep.Tests;

/// <summary>Holds the source to what docs/architecture.md says of it.</summary>
public class ArchitectureTests
{
    private const int MaxColumns = 120;

    private static readonly IEnumerable<string> ProductSources = EngineFolders.SourcesUnder(Path.GetDirectoryName(EngineFolders.Root)!);

    /// <summary>The folders of the manual's table, in its order.</summary>
    private static readonly List<string> Layers =
    [
        .. File.ReadLines(Path.Combine(Outside.RepositoryRoot, "docs", "architecture.md"))
            .SkipWhile(line => line != "| Folder | Job |")
            .Skip(2)
            .TakeWhile(line => line.StartsWith('|'))
            .Select(line => line.Split('|')[1].Trim()),
    ];

    [Fact]
    public void The_manual_lists_every_folder_of_the_library() =>
        Assert.Equal(Layers.Order(), EngineFolders.OfTypes.Values.Distinct().Order());

    [Fact]
    public void Each_folder_uses_only_those_above_it_so_there_is_no_cycle()
    {
        var uses = EngineFolders.Uses();
        var upward = uses.Where(use => LayerOf(use.Used) > LayerOf(use.User)).Select(use => $"{use.User} uses {use.Used}").ToList();

        Assert.Contains((nameof(Bve), nameof(WorkingFormula)), uses);
        Assert.True(upward.Count == 0, string.Join('\n', upward));

        static int LayerOf(string type) => Layers.IndexOf(EngineFolders.OfTypes[type]);
    }

    [Fact]
    public void The_solver_and_the_techniques_know_no_names_rules_or_files()
    {
        string[] core = ["Engine/Clauses", "Engine/Search", "Engine/Techniques", "Engine/Solving"];
        string[] foreign = ["Formulas/Names", "Formulas/Rules", "Foundation/Files", "Foundation/Streams"];

        Assert.DoesNotContain(
            EngineFolders.Uses(),
            use => core.Contains(EngineFolders.OfTypes[use.User]) && foreign.Contains(EngineFolders.OfTypes[use.Used]));
    }

    [Fact]
    public void No_two_types_of_the_product_share_a_name()
    {
        var shared =
            from file in ProductSources
            from Match type in Regex.Matches(File.ReadAllText(file), "^ *" + EngineFolders.TypeDeclaration, RegexOptions.Multiline)
            group file by type.Groups[1].Value into named
            where named.Distinct().Count() > 1
            select named.Key;

        Assert.Empty(shared);
    }

    [Fact]
    public void No_line_of_the_product_is_very_long() =>
        Assert.DoesNotContain(ProductSources.SelectMany(File.ReadLines), line => line.Length > MaxColumns);
}

using System.Text.RegularExpressions;

namespace CnfPrep.Tests.Support;

/// <summary>The pages of the manual, for tests that hold the product to them.</summary>
internal static class Manual
{
    /// <summary>The text at a path from the repository's root, with Unix line ends.</summary>
    public static string Page(string path) => File.ReadAllText(Path.Combine(Outside.RepositoryRoot, path)).ReplaceLineEndings("\n");

    public static IEnumerable<string> CodeBlocks(string text, string language) =>
        Regex.Matches(text, $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(block => block.Groups[1].Value);
}

using System.Text.RegularExpressions;

namespace CnfPrep.Build.Tests;

/// <summary>
/// Follows a page of the manual: writes the files that it shows, runs its commands, and finds the output that it promises.
/// </summary>
public sealed class WalkthroughTests : BuildTest
{
    [Theory]
    [InlineData("walkthrough-configurator.md", "dotnet")]
    [InlineData("walkthrough-gate.md", "yosys")]
    public void A_walkthrough_works_from_an_empty_folder(string page, string program)
    {
        Child.NeedsUnix();
        Outside.Program(program);
        var text = File.ReadAllText(Path.Combine(Outside.RepositoryRoot, "docs", page)).ReplaceLineEndings("\n");
        var blocks = Regex.Matches(
            text, @"(?:^`(?<file>[^`\n]+)`[^\n]*\n\n)?^```\w+\n(?<content>.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline);
        Assert.Equal(5, blocks.Count);
        foreach (var block in blocks.Select(match => match.Groups))
        {
            if (block["file"].Success)
                Folder.Write("empty/" + block["file"].Value, block["content"].Value);
            else
                RunCommands(block["content"].Value);
        }
    }

    private void RunCommands(string transcript)
    {
        foreach (var step in transcript.Split("$ ", StringSplitOptions.RemoveEmptyEntries))
        {
            var lines = step.Split('\n', StringSplitOptions.RemoveEmptyEntries);
            var fails = lines.Any(line => line.StartsWith("error", StringComparison.Ordinal));
            Child.Run(Folder["empty"], ["sh", "-c", lines[0]], Isolation).Expect(fails ? 1 : 0).Says(lines[1..]);
        }
    }
}

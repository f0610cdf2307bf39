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
        var text = Manual.Page("docs/" + page);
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

    [Fact]
    public void The_example_in_the_readme_prints_what_its_comments_say()
    {
        var printed = RunSnippets("README.md");
        Assert.Equal(["Belt is not possible with Gravel.", "1170"], printed.Output.TrimEnd().Split('\n')[^2..]);
    }

    [Fact]
    [FullRunOnly]
    public void The_snippets_on_configuring_make_one_program() =>
        RunSnippets("docs/configuring.md").Says("560..640", "Belt is not possible with Gravel.", "0 gone, 0 new");

    /// <summary>Runs all of a page's C# as one program, in a project with the web sample's model.</summary>
    private Exit RunSnippets(string page)
    {
        foreach (var file in new[] { "bike.uvl", "prices.csv" })
            File.Copy(Path.Combine(Outside.RepositoryRoot, "samples", "WebConfigurator", file), Folder["app/" + file]);
        Folder.Write("app/Program.cs", string.Concat(Manual.CodeBlocks(Manual.Page(page), "csharp")));
        Project(
            """<Cnf Include="bike.uvl" Attributes="prices.csv" ClassName="Shop.Bike" />""" + Library,
            "<OutputType>Exe</OutputType><ImplicitUsings>enable</ImplicitUsings>");
        return Dotnet("app", "run").Expect(0);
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

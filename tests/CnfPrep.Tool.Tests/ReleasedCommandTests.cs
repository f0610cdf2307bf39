using System.Text.RegularExpressions;

namespace CnfPrep.Tool.Tests;

public sealed class ReleasedCommandTests : ToolTest
{
    [Fact]
    public void Every_command_and_option_of_every_release_is_still_there() => Assert.All(ReleaseRecord.Sections("commands"), command =>
    {
        var help = Run(command.Key["cnfprep".Length..] + " --help").Expect(0).Says($"Usage:\n  {command.Key} ").Output;
        var options = Regex.Matches(help, @"^  (?:(-[-\w?]+)(?:, )?)+", RegexOptions.Multiline)
            .SelectMany(line => line.Groups[1].Captures);
        Assert.Empty(command.Value.Except(options.Select(option => option.Value)));
    });

    [Fact]
    public void Every_technique_of_every_release_can_still_be_named() =>
        Run("preprocess car.cnf --techniques " + string.Join(',', ReleaseRecord.Lines("techniques"))).Expect(0);

    [Fact]
    public void Every_diagnostic_code_of_every_release_is_still_declared()
    {
        var declared = Directory.GetFiles(Path.Combine(Outside.RepositoryRoot, "src"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(file => Regex.Matches(File.ReadAllText(file), "(?<=\")CNF\\d{4}(?=\")"));
        Assert.Empty(ReleaseRecord.Lines("codes").Except(declared.Select(code => code.Value)));
    }
}

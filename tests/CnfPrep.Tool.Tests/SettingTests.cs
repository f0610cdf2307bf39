using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.Tool.Tests;

/// <summary>Holds what cannot be derived from the table of settings to that table.</summary>
public sealed class SettingTests : ToolTest
{
    [Fact]
    public void Every_setting_has_a_project_wide_default_and_a_place_in_the_manual()
    {
        var defaults = File.ReadAllText(Path.Combine(Outside.RepositoryRoot, "build", "CnfPrep.MSBuild.props"));
        var ofBuilds = Manual.Page("docs/msbuild.md");
        var ofCommands = Manual.Page("docs/command-line.md");

        Assert.All(Setting.Shared, setting =>
        {
            Assert.Contains($"<{setting.Name}>$(CnfPrep{setting.Name})<", defaults, StringComparison.Ordinal);
            Assert.Contains($"`{setting.Name}`", ofBuilds, StringComparison.Ordinal);
            Assert.Contains(setting.OptionName, ofCommands, StringComparison.Ordinal);
        });
    }

    [Fact]
    [FullRunOnly]
    public void Every_setting_of_preprocessing_reaches_the_key_of_the_store()
    {
        Run("preprocess car.cnf --cache-dir store").Expect(0).Says("preprocessed in");
        Assert.All(Setting.OfPreprocessing, setting =>
            Run($"preprocess car.cnf --cache-dir store {setting.OptionName} {UnusualValue(setting)}").Expect(0).Says("preprocessed in"));

        static string UnusualValue(Setting setting) => setting switch
        {
            { Allowed: [.., var last] } => last,
            { Kind: SettingKind.Flag } => "",
            { Kind: SettingKind.List } => "bce",
            _ => "2",
        };
    }
}

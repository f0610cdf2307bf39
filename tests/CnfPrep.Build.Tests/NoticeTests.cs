using System.IO.Compression;
using System.Text.RegularExpressions;

namespace CnfPrep.Build.Tests;

public sealed class NoticeTests
{
    [Theory]
    [InlineData("CnfPrep", "")]
    [InlineData("CnfPrep.Tool", ".any")]
    [InlineData("CnfPrep.MSBuild", "")]
    public void A_package_has_the_licence_and_notices_for_exactly_the_foreign_assemblies_in_it(string name, string platform)
    {
        using var package = Open(name + platform);
        Assert.Equal(File.ReadAllText(Path.Combine(Outside.RepositoryRoot, "LICENSE")), Text(package, "LICENSE"));

        var foreign = package.Entries.Select(entry => entry.Name)
            .Where(file => Path.GetExtension(file) == ".dll" && !file.StartsWith("CnfPrep.", StringComparison.Ordinal))
            .Distinct()
            .Order(StringComparer.Ordinal)
            .ToList();
        var noticed = Regex.Matches(Text(package, "THIRD-PARTY-NOTICES.txt"), "^Assembly: (.*)\nPackages: (.*)$", RegexOptions.Multiline)
            .Where(notice => notice.Groups[2].Value.Split(", ").Contains(name));
        Assert.Equal(foreign, noticed.Select(notice => notice.Groups[1].Value));
        Assert.Equal(
            foreign.Contains("System.IO.Hashing.dll"),
            package.GetEntry("notices/System.IO.Hashing/THIRD-PARTY-NOTICES.TXT") is { Length: > 0 });
    }

    [Fact]
    public void A_package_with_a_native_tool_has_the_notices_of_the_runtime_in_it()
    {
        Outside.Program("gcc");
        using var tool = Open($"CnfPrep.Tool.{Packed.Platform}");
        using var tasks = Open("CnfPrep.MSBuild");
        foreach (var file in new[] { "LICENSE.TXT", "THIRD-PARTY-NOTICES.TXT" })
        {
            Assert.Contains(".NET", Text(tool, $"notices/runtime/{file}"), StringComparison.Ordinal);
            Assert.Contains(".NET", Text(tasks, $"tasks/native/{Packed.Platform}/{file}"), StringComparison.Ordinal);
        }
    }

    private static ZipArchive Open(string name) => ZipFile.OpenRead(Path.Combine(Packed.Feed, $"{name}.{Packed.Version}.nupkg"));

    private static string Text(ZipArchive package, string path)
    {
        var entry = package.GetEntry(path);
        Assert.NotNull(entry);
        using var reader = new StreamReader(entry.Open());
        return reader.ReadToEnd();
    }
}

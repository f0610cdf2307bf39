using System.IO.Compression;
using System.Text.RegularExpressions;

namespace CnfPrep.Build.Tests;

public sealed class NoticeTests
{
    [Theory]
    [InlineData("CnfPrep")]
    [InlineData("CnfPrep.Tool")]
    [InlineData("CnfPrep.MSBuild")]
    public void A_package_has_the_licence_and_notices_for_exactly_the_foreign_assemblies_in_it(string name)
    {
        using var package = ZipFile.OpenRead(Path.Combine(Packed.Feed, $"{name}.{Packed.Version}.nupkg"));
        Assert.Equal(File.ReadAllText(Path.Combine(Outside.RepositoryRoot, "LICENSE")), Text(package, "LICENSE"));

        var foreign = package.Entries.Select(entry => entry.Name)
            .Where(file => Path.GetExtension(file) == ".dll" && !file.StartsWith("CnfPrep.", StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .ToList();
        var noticed = Regex.Matches(Text(package, "THIRD-PARTY-NOTICES.txt"), "^Assembly: (.*)\nPackages: (.*)$", RegexOptions.Multiline)
            .Where(notice => notice.Groups[2].Value.Split(", ").Contains(name));
        Assert.Equal(foreign, noticed.Select(notice => notice.Groups[1].Value));
        Assert.Equal(
            foreign.Contains("System.IO.Hashing.dll"),
            package.GetEntry("notices/System.IO.Hashing/THIRD-PARTY-NOTICES.TXT") is { Length: > 0 });
    }

    private static string Text(ZipArchive package, string path)
    {
        var entry = package.GetEntry(path);
        Assert.NotNull(entry);
        using var reader = new StreamReader(entry.Open());
        return reader.ReadToEnd();
    }
}

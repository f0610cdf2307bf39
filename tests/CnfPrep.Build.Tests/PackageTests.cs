using System.IO.Compression;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace CnfPrep.Build.Tests;

public sealed class PackageTests : BuildTest
{
    [Theory]
    [InlineData("CnfPrep")]
    [InlineData("CnfPrep.Tool")]
    [InlineData("CnfPrep.MSBuild")]
    public void Each_package_has_a_readme_and_XML_docs(string name)
    {
        using var package = Open(name);
        Assert.Superset(new HashSet<string> { "README.md", name + ".xml" }, package.Entries.Select(entry => entry.Name).ToHashSet());
        using var readme = new StreamReader(package.GetEntry("README.md")!.Open());
        Assert.DoesNotContain("](", readme.ReadToEnd(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("CnfPrep", "lib/net10.0/CnfPrep.dll")]
    [InlineData("CnfPrep.MSBuild", "tasks/CnfPrep.MSBuild.dll")]
    [InlineData("CnfPrep.MSBuild", "tasks/tool/CnfPrep.Tool.dll")]
    public void Each_assembly_has_its_symbols(string name, string assembly)
    {
        using var package = Open(name);
        package.GetEntry(assembly)!.ExtractToFile(Folder["packed.dll"]);
        using var image = new PEReader(File.OpenRead(Folder["packed.dll"]));
        Assert.Contains(image.ReadDebugDirectory(), entry => entry.Type == DebugDirectoryEntryType.EmbeddedPortablePdb);
    }

    [Fact]
    public void The_tasks_reference_only_netstandard_and_MSBuild()
    {
        using var package = Open("CnfPrep.MSBuild");
        package.GetEntry("tasks/CnfPrep.MSBuild.dll")!.ExtractToFile(Folder["tasks.dll"]);
        using var image = new PEReader(File.OpenRead(Folder["tasks.dll"]));
        var metadata = image.GetMetadataReader();
        Assert.Equal(
            ["Microsoft.Build.Framework", "Microsoft.Build.Utilities.Core", "netstandard"],
            metadata.AssemblyReferences.Select(handle => metadata.GetString(metadata.GetAssemblyReference(handle).Name))
                .Order(StringComparer.Ordinal));
    }

    [Fact]
    public void The_package_adds_nothing_to_its_consumer_at_run_time()
    {
        using var package = Open("CnfPrep.MSBuild");
        using var manifest = new StreamReader(package.GetEntry("CnfPrep.MSBuild.nuspec")!.Open());
        Assert.DoesNotContain("<dependency ", manifest.ReadToEnd(), StringComparison.Ordinal);

        Project("""<Cnf Include="car.cnf" Embed="true" />""");
        Build().Expect(0);
        Assert.Equal(["App.deps.json", "App.dll", "App.pdb"], Files("app/bin/Debug/net10.0"));
        Assert.DoesNotContain("CnfPrep", Read("app/bin/Debug/net10.0/App.deps.json"), StringComparison.Ordinal);
    }

    [Fact]
    public void The_tool_installs_from_the_folder_of_packages()
    {
        var host = new FileInfo(Child.Dotnet);
        var root = Path.GetDirectoryName((host.ResolveLinkTarget(returnFinalTarget: true) ?? host).FullName);
        var command = Packed.Install(Packed.Feed, Directory.CreateDirectory(Folder["install"]).FullName);
        PlainCnf.AssertModel(
            PlainCnf.Car, Child.Run(Folder["app"], [command, "solve", "car.cnf"], ("DOTNET_ROOT", root)).Expect(10).Output);
    }

    [Fact]
    public void The_manual_has_every_default_that_a_project_can_set()
    {
        var manual = Manual.Page("docs/msbuild.md");
        var defaults = Regex.Matches(
            File.ReadAllText(Path.Combine(Outside.RepositoryRoot, "build", "CnfPrep.MSBuild.props")), @"\$\(CnfPrep(\w+)\)");
        Assert.NotEmpty(defaults);
        Assert.DoesNotContain(defaults, option => !manual.Contains($"`{option.Groups[1].Value}`", StringComparison.Ordinal));
    }

    private static ZipArchive Open(string name) => ZipFile.OpenRead(Path.Combine(Packed.Feed, $"{name}.{Packed.Version}.nupkg"));
}

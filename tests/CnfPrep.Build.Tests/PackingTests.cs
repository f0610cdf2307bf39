using System.IO.Compression;
using System.Runtime.Versioning;

namespace CnfPrep.Build.Tests;

[SupportedOSPlatform("linux")]
[FullRunOnly]
public sealed class PackingTests : BuildTest
{
    [Fact]
    public void Without_a_linker_packing_says_so_once_and_takes_the_fallback_and_other_machines_builds()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "This test hides the linker with shell scripts.");

        // Where there is no linker to hide, every other test already runs on such a pack.
        Outside.Program("gcc");
        foreach (var compiler in new[] { "gcc", "clang" })
        {
            File.SetUnixFileMode(
                Folder.Write($"path/{compiler}", "#!/bin/sh\nexit 127\n"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        Folder.Write($"native/{Packed.Version}/win-arm64/CnfPrep.Tool.exe", "made elsewhere");
        Folder.Write("native/0.0.1/osx-arm64/CnfPrep.Tool", "of another version");

        var artifacts = Path.Combine(Outside.RepositoryRoot, "artifacts", "tests", "no-linker");
        string[] options =
        [
            "--artifacts-path",
            artifacts,
            "--output",
            Folder["feed"],
            $"-p:NativeTools={Folder["native"]}",
            "-p:RunAnalyzers=false",
        ];
        var path = $"{Folder["path"]}:{Environment.GetEnvironmentVariable("PATH")}";

        // CI recipes name the folder of packages without a slash at its end.
        var packages = Environment.GetEnvironmentVariable("NUGET_PACKAGES")
            ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        var pack = Child.Run(
            Outside.RepositoryRoot, [Child.Dotnet, "pack", .. options], ("PATH", path), ("NUGET_PACKAGES", packages.TrimEnd('/')))
            .Expect(0)
            .Omits("warning");
        Assert.Single(pack.Output.Split('\n'), line => line.Contains("no C linker", StringComparison.Ordinal));

        Assert.Equal(
            [
                "tasks/native/win-arm64/CnfPrep.Tool.exe",
                $"tasks/precompiled/{Packed.Platform}/CnfPrep.Tool.dll",
                "tasks/tool/CnfPrep.Tool.dll",
            ],
            ToolsIn("CnfPrep.MSBuild"));
        Assert.Equal(["tools/any/win-arm64/CnfPrep.Tool.exe"], ToolsIn("CnfPrep.Tool.win-arm64"));

        var host = new FileInfo(Child.Dotnet);
        var root = Path.GetDirectoryName((host.ResolveLinkTarget(returnFinalTarget: true) ?? host).FullName);
        var command = Packed.Install(Folder["feed"], Directory.CreateDirectory(Folder["install"]).FullName);
        PlainCnf.AssertModel(
            PlainCnf.Car, Child.Run(Folder["app"], [command, "solve", "car.cnf"], ("DOTNET_ROOT", root)).Expect(10).Output);
    }

    private string[] ToolsIn(string name)
    {
        using var package = ZipFile.OpenRead(Folder[$"feed/{name}.{Packed.Version}.nupkg"]);
        var tools = package.Entries.Where(entry => entry.Name is "CnfPrep.Tool" or "CnfPrep.Tool.exe" or "CnfPrep.Tool.dll");
        return [.. tools.Select(entry => entry.FullName).Order(StringComparer.Ordinal)];
    }
}

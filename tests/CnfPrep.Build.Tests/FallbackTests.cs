using System.Runtime.Versioning;
using System.Text;

namespace CnfPrep.Build.Tests;

/// <summary>Which build of the tool the task runs. Each test has its own copy of the package, and damages that.</summary>
[SupportedOSPlatform("linux")]
public sealed class FallbackTests : BuildTest
{
    private const int MachineOffset = 18;

    public FallbackTests()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "These tests damage a Linux executable.");
        Outside.Program("gcc");
        Project("""<Cnf Include="car.cnf" />""", $"<RestorePackagesPath>{Folder["packages"]}</RestorePackagesPath>");
        Dotnet("app", "restore").Expect(0);
    }

    private string Tasks => Folder[$"packages/cnfprep.msbuild/{Packed.Version}/tasks"];

    private string Native => $"{Tasks}/native/{Packed.Platform}/CnfPrep.Tool";

    private string Precompiled => $"{Tasks}/precompiled/{Packed.Platform}/CnfPrep.Tool.dll";

    [Fact]
    public void The_native_build_runs_whatever_the_project_targets_and_the_next_best_when_it_cannot()
    {
        Rebuild("-p:PlatformTarget=ARM64").Says($"{Native} {ToolCommand}").Omits("slower");
        var expected = Bytes(Outputs + "car.stack");
        var intact = File.ReadAllBytes(Native);
        (Action Damage, string Reason)[] cases =
        [
            (() => Replace(intact, "/ld-linux", "/ld-musl-"), "another C library"),
            (() => Replace(intact, "GLIBC_2.", "GLIBC_9."), "GLIBC_9."),
            (() =>
                File.WriteAllBytes(
                    Native, [.. intact[..MachineOffset], 0xFF, 0xFF, .. intact[(MachineOffset + 2)..]]), "Exec format error"),
            (() => File.SetUnixFileMode(Native, UnixFileMode.UserRead), "Permission denied"),
            (() => File.Delete(Native), $"no native build for {Packed.Platform}"),
        ];
        foreach (var (damage, reason) in cases)
        {
            damage();
            var before = PackageState();
            Rebuild().Says("so a slower one is used", reason, $"{Precompiled}\" {ToolCommand}");
            Assert.Equal(expected, Bytes(Outputs + "car.stack"));
            Assert.Equal(before, PackageState());
        }

        File.WriteAllText(Precompiled, "not an assembly");
        Rebuild().Says("the precompiled build", $"{Tasks}/tool/CnfPrep.Tool.dll\" {ToolCommand}");
        Assert.Equal(expected, Bytes(Outputs + "car.stack"));
    }

    [Fact]
    public void A_packages_folder_that_is_mounted_noexec_still_builds()
    {
        string[] isolated = [Outside.Program("unshare"), "--map-root-user", "--mount", "sh", "-c"];
        const string Mount = "mount --bind packages packages && mount -o remount,bind,noexec packages";
        Assert.SkipUnless(Child.Run(Folder.Root, [.. isolated, Mount]).Code == 0, "This machine lets no process have mounts of its own.");

        Child.Run(
            Folder.Root, [.. isolated, $"{Mount} && \"$0\" build app -v:n --no-restore --disable-build-servers", Child.Dotnet], Isolation)
            .Expect(0).Says("so a slower one is used", "Permission denied", "preprocessed in");
    }

    private Exit Rebuild(params string[] arguments)
    {
        if (Directory.Exists(Folder[Outputs]))
            Directory.Delete(Folder[Outputs], recursive: true);
        return Dotnet("app", ["msbuild", "-t:PreprocessCnf", "-v:n", "-warnaserror", .. arguments]).Expect(0);
    }

    private void Replace(byte[] executable, string text, string replacement) =>
        File.WriteAllText(
            Native, Encoding.Latin1.GetString(executable).Replace(text, replacement, StringComparison.Ordinal), Encoding.Latin1);

    private (string, DateTime, UnixFileMode)[] PackageState() =>
    [
        .. new DirectoryInfo(Tasks).GetFiles("*", SearchOption.AllDirectories)
        .Select(file => (file.FullName, file.LastWriteTimeUtc, file.UnixFileMode))
        .Order(),
    ];
}

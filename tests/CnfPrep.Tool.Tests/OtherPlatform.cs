namespace CnfPrep.Tool.Tests;

/// <summary>The precompiled tool for another platform, with that platform's runtime, and the emulator that runs it here.</summary>
internal static class OtherPlatform
{
    private static readonly Lazy<string> WindowsTool = new(() => Publish("win-x64") + ".exe");
    private static readonly Lazy<string> ArmTool = new(() => Publish("linux-arm64"));

    public static string[] Windows => [Emulator("wine"), WindowsTool.Value];

    // Debian's arm64 packages, and not its cross libraries, which lack the OpenSSL that .NET hashes with.
    public static string[] Arm
    {
        get
        {
            var qemu = Emulator("qemu-aarch64");
            Outside.Library("/usr/lib/aarch64-linux-gnu/libssl.so.3");
            return [qemu, ArmTool.Value];
        }
    }

    /// <summary>Wine gets a folder of its own and reads file names as UTF-8. qemu cannot map code twice, as .NET would have it.</summary>
    public static (string, string?)[] Environment =>
    [
        ("WINEPREFIX", Path.Combine(Artifacts, "wine")),
        ("WINEDEBUG", "-all"),
        ("LC_ALL", "C.UTF-8"),
        ("DOTNET_ROOT", null),
        ("DOTNET_EnableWriteXorExecute", "0"),
    ];

    private static string Artifacts =>
        Directory.CreateDirectory(Path.Combine(Outside.RepositoryRoot, "artifacts", "tests", "platforms")).FullName;

    private static string Emulator(string name)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "The emulators are for Linux.");
        return Outside.Program(name);
    }

    private static string Publish(string runtime)
    {
        var folder = Path.Combine(Artifacts, runtime);
        string[] options = ["-p:PublishReadyToRun=true", "-p:SelfContained=true", "-p:UseAppHost=true", "-p:RunAnalyzers=false"];
        string[] publish =
        [
            Child.Dotnet,
            "publish",
            "src/CnfPrep.Tool",
            "-r",
            runtime,
            "-o",
            folder,
            "--artifacts-path",
            Path.Combine(Artifacts, "work"),
        ];
        Child.Run(Outside.RepositoryRoot, [.. publish, .. options]).Expect(0);
        return Path.Combine(folder, "CnfPrep.Tool");
    }
}

using System.Reflection;

namespace CnfPrep.Tests.Support;

/// <summary>The product as <c>dotnet pack</c> makes it, in Release, in a folder that only the tests use.</summary>
internal static class Packed
{
    private static readonly Lazy<string> Artifacts = new(Pack);

    public static string Version => BuildFact("PackageVersion");

    public static string Feed => Path.Combine(Artifacts.Value, "feed");

    /// <summary>The portable tool, to be run by <c>dotnet</c>.</summary>
    public static string ToolAssembly => Path.Combine(Artifacts.Value, "bin", "CnfPrep.Tool", "release", "CnfPrep.Tool.dll");

    /// <summary>The tool as a .NET assembly with code for this platform, to be run by <c>dotnet</c>.</summary>
    public static string PrecompiledAssembly => Path.Combine(BuildFolder("precompiled"), "CnfPrep.Tool.dll");

    /// <summary>The command of the build that a user of these packages would get.</summary>
    public static string[] Tool => HasNative ? [Native] : [Child.Dotnet, PrecompiledAssembly];

    /// <summary>False on a machine without a linker.</summary>
    public static bool HasNative => File.Exists(Native);

    public static string Platform =>
        Path.GetFileName(Directory.GetDirectories(Path.Combine(Artifacts.Value, "builds", "precompiled")).Single());

    private static string Native => OwnCopyOfNative(Artifacts.Value);

    private static string NativeName => OperatingSystem.IsWindows() ? "CnfPrep.Tool.exe" : "CnfPrep.Tool";

    public static string BuildFact(string key) =>
        typeof(Packed).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(fact => fact.Key == key).Value!;

    /// <summary>Installs the tool from a folder of packages and nowhere else, and returns the command's path.</summary>
    public static string Install(string feed, string folder)
    {
        Child.Run(
            folder,
            [Child.Dotnet, "tool", "install", "CnfPrep.Tool", "--source", feed, "--tool-path", "tools"],
            ("NUGET_PACKAGES", Path.Combine(folder, "packages")))
            .Expect(0);
        return Directory.GetFiles(Path.Combine(folder, "tools"), "cnfprep*").Single();
    }

    private static string BuildFolder(string kind) => Path.Combine(Artifacts.Value, "builds", kind, Platform);

    private static string Pack()
    {
        var artifacts = Directory.CreateDirectory(Path.Combine(Outside.RepositoryRoot, "artifacts", "tests")).FullName;

        // Two test projects run side by side. The second finds the packages up to date.
        using var turn = TakeTurn(Path.Combine(artifacts, "pack.lock"));
        Child.Run(
            Outside.RepositoryRoot,
            [Child.Dotnet, "pack", "--artifacts-path", artifacts, "--output", Path.Combine(artifacts, "feed"), "-p:RunAnalyzers=false"])
            .Expect(0);

        // But its pack removes the native tool for a moment, so each project runs a copy.
        var copy = new FileInfo(OwnCopyOfNative(artifacts));
        copy.Directory!.Create();
        copy.Delete();
        var builds = Directory.CreateDirectory(Path.Combine(artifacts, "builds", "native"));
        builds.GetFiles(NativeName, SearchOption.AllDirectories).SingleOrDefault()?.CopyTo(copy.FullName);
        return artifacts;
    }

    private static string OwnCopyOfNative(string artifacts) =>
        Path.Combine(artifacts, "running", typeof(Packed).Assembly.GetName().Name!, NativeName);

    private static FileStream TakeTurn(string path)
    {
        for (var attempt = 0; ; attempt++)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
            }
            catch (IOException) when (attempt < 3000)
            {
                Thread.Sleep(300);
            }
        }
    }
}

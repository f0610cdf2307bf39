using System.Runtime.InteropServices;

namespace CnfPrep.Benchmark.Harness;

/// <summary>Builds the product from the repository that this benchmark was built in.</summary>
internal static class ToolBuilds
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(30);

    public static string RepositoryRoot
    {
        get
        {
            var folder = new DirectoryInfo(AppContext.BaseDirectory);
            while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "Tooling.sln")))
                folder = folder.Parent;
            return folder?.FullName ?? throw new BenchmarkException("Outside the repository, name the tool with --tool and --fallback.");
        }
    }

    /// <summary>The native tool as <c>dotnet publish</c> leaves it.</summary>
    public static string PublishNative(string folder)
    {
        Console.Error.WriteLine("Publishing the native tool");
        var project = Path.Combine(RepositoryRoot, "src", "CnfPrep.Tool");
        Dotnet(
            "publish",
            project,
            "-o",
            folder,
            "-r",
            RuntimeInformation.RuntimeIdentifier,
            "-p:PublishAot=true",
            "--artifacts-path",
            folder + "-work");
        return Path.Combine(folder, OperatingSystem.IsWindows() ? "CnfPrep.Tool.exe" : "CnfPrep.Tool");
    }

    /// <summary>Packs as a user does, and returns the folder of packages.</summary>
    public static string Pack(string feed, params string[] options)
    {
        Console.Error.WriteLine($"Packing {Path.GetFileName(feed)}");
        Dotnet(["pack", RepositoryRoot, "--output", feed, .. options]);
        return feed;
    }

    /// <summary>Installs the tool from a folder of packages, and returns the command.</summary>
    public static string Install(string feed)
    {
        var folder = feed + "-tool";
        new Invocation("dotnet", "tool", "install", "CnfPrep.Tool", "--source", feed, "--tool-path", folder).Execute(Patience);
        return Directory.GetFiles(folder, "cnfprep*").Single();
    }

    // A build server would outlive the run and hold on to its output pipe.
    public static string Dotnet(params string[] arguments) =>
        new Invocation("dotnet", [.. arguments, "--disable-build-servers"]).Execute(Patience).Output;
}

using System.Runtime.InteropServices;

namespace CnfPrep.Benchmark.Harness;

/// <summary>Publishes the tool from the repository that this benchmark was built in.</summary>
internal static class ToolBuilds
{
    public static string RepositoryRoot
    {
        get
        {
            var folder = new DirectoryInfo(AppContext.BaseDirectory);
            while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "Tooling.sln")))
                folder = folder.Parent;
            return folder?.FullName ?? throw new BenchmarkException("Outside the repository, name the tool with --native and --portable.");
        }
    }

    public static string PublishNative(string folder) =>
        Publish(folder, OperatingSystem.IsWindows() ? ".exe" : "", "-r", RuntimeInformation.RuntimeIdentifier, "-p:PublishAot=true");

    public static string PublishPortable(string folder) => Publish(folder, ".dll");

    private static string Publish(string folder, string extension, params string[] options)
    {
        Console.Error.WriteLine($"Publishing the {Path.GetFileName(folder)} tool");
        var project = Path.Combine(RepositoryRoot, "src", "CnfPrep.Tool");

        // A build server would outlive the run and hold on to its output pipe.
        new Invocation("dotnet", ["publish", project, "-c", "Release", "-o", folder, "--disable-build-servers", .. options]).Execute(TimeSpan.FromMinutes(20));
        var name = new Invocation("dotnet", "msbuild", project, "-getProperty:AssemblyName").Execute(TimeSpan.FromMinutes(2)).Output.Trim();
        return Path.Combine(folder, name + extension);
    }
}

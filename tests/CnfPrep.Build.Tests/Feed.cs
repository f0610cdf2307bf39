[assembly: AssemblyFixture(typeof(CnfPrep.Build.Tests.Feed))]

namespace CnfPrep.Build.Tests;

/// <summary>A packages folder that starts empty in each test run, so that builds use the package that was just packed.</summary>
public sealed class Feed : IDisposable
{
    private static readonly ScratchFolder Packages = new();

    public static string PackagesFolder => Packages.Root;

    /// <summary>Our packages come from the given folder, and others from those already on this machine. Nothing is downloaded.</summary>
    public static string Config(string ours) => $"""
        <configuration>
          <packageSources>
            <clear />
            <add key="ours" value="{ours}" />
            <add key="machine" value="{Packed.BuildFact("NuGetPackageRoot")}" />
          </packageSources>
          <packageSourceMapping>
            <clear />
            <packageSource key="ours"><package pattern="CnfPrep*" /></packageSource>
            <packageSource key="machine"><package pattern="*" /></packageSource>
          </packageSourceMapping>
        </configuration>
        """;

    public void Dispose() => Packages.Dispose();
}

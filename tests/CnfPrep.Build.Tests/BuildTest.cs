using System.Text.Json;
using System.Text.RegularExpressions;

namespace CnfPrep.Build.Tests;

/// <summary>A scratch project, app/App.csproj, that references the packed CnfPrep.MSBuild.</summary>
public abstract class BuildTest : IDisposable
{
    protected const string Outputs = "app/obj/Debug/net10.0/cnfprep/";
    protected const string Bin = "app/bin/Debug/net10.0/";
    protected const string Library = """<PackageReference Include="CnfPrep" Version="$(CnfPrepVersion)" />""";
    protected const string ToolCommand = "run-job";
    protected const string CarAnswer = "s SATISFIABLE\nv 1 -2 3 -4 -5 6 0\n";

    private bool _isRestored;

    protected BuildTest()
    {
        Folder.Write("nuget.config", Feed.Config(Packed.Feed));
        Folder.Write("app/car.cnf", PlainCnf.Car);
    }

    private protected static (string, string?)[] Isolation =>
        [("NUGET_PACKAGES", Feed.PackagesFolder), ("NuGetAudit", "false"), ("RunAnalyzers", "false"), .. Child.QuickStart];

    private protected ScratchFolder Folder { get; } = new();

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    protected void Project(
        string items, string properties = "", string rest = "", string frameworks = "<TargetFramework>net10.0</TargetFramework>") =>
        Folder.Write("app/App.csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                {frameworks}
                <CnfPrepVersion>{Packed.Version}</CnfPrepVersion>
                {properties}
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="CnfPrep.MSBuild" Version="$(CnfPrepVersion)" PrivateAssets="all" />
                {items}
              </ItemGroup>
              {rest}
            </Project>
            """);

    /// <summary>A second project, host/Host.csproj, that references the first.</summary>
    protected void HostProject(string reference = "../app/App.csproj", string items = "") => Folder.Write("host/Host.csproj", $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup><TargetFramework>net10.0</TargetFramework></PropertyGroup>
          <ItemGroup><ProjectReference Include="{reference}" />{items}</ItemGroup>
        </Project>
        """);

    protected byte[] Bytes(string path) => File.ReadAllBytes(Folder[path]);

    protected string Read(string path) => File.ReadAllText(Folder[path]);

    protected bool Exists(string path) => File.Exists(Folder[path]);

    /// <summary>The files below a folder, without the receipts.</summary>
    protected string[] Files(string folder = Outputs) => Directory.Exists(Folder[folder])
        ? [.. Directory.GetFiles(Folder[folder], "*", SearchOption.AllDirectories).Where(path => Path.GetExtension(path) != ".receipt")
            .Select(path => Path.GetRelativePath(Folder[folder], path).Replace('\\', '/')).Order(StringComparer.Ordinal)]
        : [];

    protected void Copy(string from, string to)
    {
        foreach (var file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            var target = Path.Combine(Folder[to], Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(file, target);
        }
    }

    /// <summary>Copies a sample, as a fresh clone has it, to the folder sample/.</summary>
    protected void CopySample(string name)
    {
        Copy(Path.Combine(Outside.RepositoryRoot, "samples", name), "sample");
        var folders = Directory.GetDirectories(Folder["sample"], "*", SearchOption.AllDirectories);
        foreach (var leftover in folders.Where(path => Path.GetFileName(path) is "bin" or "obj" && Directory.Exists(path)))
            Directory.Delete(leftover, recursive: true);
        File.Delete(Folder["sample/exams.out"]);
    }

    /// <summary>The formulas on which the engine ran.</summary>
    private protected static string[] Ran(Exit build) =>
        [.. Regex.Matches(build.Output, "CnfPrep: (.*): [^:]* literals, preprocessed in")
            .Select(match => match.Groups[1].Value)
            .Order(StringComparer.Ordinal)];

    /// <summary>The items that <c>-getItem</c> printed, each as its metadata.</summary>
    private protected static List<Dictionary<string, string>> Items(Exit run, string name) =>
        JsonDocument.Parse(run.Output).RootElement.GetProperty("Items").GetProperty(name).Deserialize<List<Dictionary<string, string>>>()!;

    private protected Child Start(string folder, string[] arguments, params (string, string?)[] environment) =>
        new(Folder[folder], [Child.Dotnet, .. arguments], [.. Isolation, .. environment]);

    private protected Exit Dotnet(string folder, params string[] arguments)
    {
        using var child = Start(folder, arguments);
        return child.Finish();
    }

    /// <summary>Runs <c>dotnet build</c>, which restores the first time only.</summary>
    private protected Exit Build(params string[] arguments)
    {
        var build = Dotnet("app", ["build", "-v:n", _isRestored ? "--no-restore" : "--force", .. arguments]);
        _isRestored = true;
        return build;
    }
}

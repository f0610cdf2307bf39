using System.Text.RegularExpressions;

namespace CnfPrep.Tool.Tests;

/// <summary>A scratch folder with car.cnf in it, and the packed tool to run there.</summary>
public abstract class ToolTest : IDisposable
{
    protected ToolTest() => Folder.Write("car.cnf", PlainCnf.Car);

    private protected ScratchFolder Folder { get; } = new();

    protected static string[] Tool => Packed.Tool;

    public void Dispose()
    {
        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>The tool's command with arguments that are split at spaces outside double quotes.</summary>
    protected static string[] Command(string arguments) =>
        [.. Tool, .. Regex.Matches(arguments, "\"[^\"]*\"|\\S+").Select(word => word.Value.Trim('"'))];

    protected string Read(string name) => File.ReadAllText(Folder[name]);

    protected byte[] Bytes(string name) => File.ReadAllBytes(Folder[name]);

    protected string[] Files() =>
        [.. Directory.GetFiles(Folder.Root, "*", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(Folder.Root, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal)];

    private protected Exit Run(string arguments, params (string, string?)[] environment) =>
        Child.Run(Folder.Root, Command(arguments), environment).Omits("   at ");

    /// <summary>Runs a shell script in which <c>cnfprep</c> is the tool.</summary>
    private protected Exit Shell(string script)
    {
        Child.NeedsUnix();
        var tool = string.Join(' ', Tool.Select(word => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'"));
        return Child.Run(Folder.Root, ["sh", "-c", $"cnfprep() {{ {tool} \"$@\"; }}\n{script}"], ("TOOL", tool));
    }
}

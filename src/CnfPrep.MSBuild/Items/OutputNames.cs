using CnfPrep.MSBuild.Protocol;

namespace CnfPrep.MSBuild.Items;

/// <summary>
/// Gives each item a NAME inside the output folder that is its own and that does not depend on where the checkout lies.
/// </summary>
internal sealed class OutputNames(string projectFolder, string outputFolder)
{
    // Names that differ only in case are one file on Windows and macOS.
    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The name that an item has unless an earlier item took it.</summary>
    public string Preferred(SourceItem item)
    {
        // A generated formula is named from the intermediate folder, so that its name is the same in every
        // configuration.
        var intermediate = Paths.Parent(outputFolder);
        var holdsProject = Paths.Holds(intermediate, projectFolder);
        var path = (item.Text(Metadata.Link) is { Length: > 0 } link ? link : null)
            ?? (holdsProject ? null : Paths.Below(intermediate, item.FullPath))
            ?? Paths.Below(projectFolder, item.FullPath)
            ?? item.RecursiveDir + Path.GetFileName(item.FullPath);
        var parts = FormulaName.Of(path).Split('/', '\\');
        var startsWithDrive = parts[0].EndsWith(":", StringComparison.Ordinal);
        var name = string.Join("/", parts.Skip(startsWithDrive ? 1 : 0).Where(part => part is not ("" or "." or "..")));
        return name.Length > 0 ? name : "formula";
    }

    public string Take(SourceItem item)
    {
        var preferred = Preferred(item);
        var name = preferred;
        for (var copy = 2; !_taken.Add(name); copy++)
            name = FormattableString.Invariant($"{preferred}-{copy}");
        return name;
    }
}

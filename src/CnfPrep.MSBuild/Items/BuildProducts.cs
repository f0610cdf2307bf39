using CnfPrep.MSBuild.Protocol;
using CnfPrep.MSBuild.Records;

namespace CnfPrep.MSBuild.Items;

/// <summary>
/// Tells formulas from what a <c>**</c> wildcard picks up of earlier builds. A file that the project names itself is
/// always a formula, and so is one in a folder that the wildcard starts from.
/// </summary>
internal sealed class BuildProducts(string projectFolder, string outputFolder, string[] binFolders)
{
    private const string OutputFolderName = "cnfprep";

    private static readonly string[] BuildFolderNames = ["bin", "obj", OutputFolderName];

    private readonly string _intermediateFolder = Paths.Parent(outputFolder);

    public List<SourceItem> LeaveOutOf(IEnumerable<SourceItem> sources)
    {
        var items = sources.ToList();
        var named = new HashSet<string>(items.Where(item => !FoldersEntered(item).Any()).Select(item => item.FullPath));
        items.RemoveAll(item => FoldersEntered(item).Any(folder => IsProductIn(folder, item, named)));

        // A publish folder can be anywhere, so its copies are known by the item that they come from.
        var names = new OutputNames(projectFolder, outputFolder);
        var copies = items.Select(item => "/" + names.Preferred(item) + Intent.SimplifiedSuffix(item)).ToList();
        items.RemoveAll(item => FoldersEntered(item).Any() && LiesBesideItsStack(item) && copies.Exists(
            copy => IsCopy(item, copy)));
        return items;
    }

    /// <summary>The folders that <c>**</c> went into to find the item, innermost first.</summary>
    private static IEnumerable<string> FoldersEntered(SourceItem item)
    {
        var folder = item.FullPath;
        foreach (var _ in item.RecursiveDir.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries))
            yield return folder = Paths.Parent(folder);
    }

    private static bool IsSimplified(SourceItem item) =>
        item.FullPath.EndsWith(FormulaName.SimplifiedSuffixOf(item.FullPath), StringComparison.Ordinal);

    private static bool LiesBesideItsStack(SourceItem item) =>
        IsSimplified(item) && File.Exists(FormulaName.OfOutput(item.FullPath) + FormulaName.StackSuffix);

    private static bool IsCopy(SourceItem item, string ending) =>
        item.FullPath.Replace('\\', '/').EndsWith(ending, StringComparison.Ordinal);

    private bool IsProductIn(string folder, SourceItem item, HashSet<string> named)
    {
        if (Paths.Holds(folder, projectFolder))
            return false;
        if (binFolders.Append(outputFolder).Any(products => Paths.AreSame(products, folder)))
            return true;
        if (IsSimplified(item) && BuildFolderNames.Contains(Path.GetFileName(folder)))
            return true;

        // A generated formula counts once, and only in the configuration that generated it.
        return Paths.AreSame(folder, _intermediateFolder)
            ? named.Contains(item.FullPath)
            : File.Exists(Path.Combine(folder, OutputFolderName, BuildRecord.FileName));
    }
}

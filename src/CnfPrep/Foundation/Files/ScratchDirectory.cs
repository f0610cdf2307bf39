namespace CnfPrep.Foundation;

/// <summary>A private temporary folder that is made when first used and goes when disposed.</summary>
internal sealed class ScratchDirectory : IDisposable
{
    private string? _root;

    public string PathOf(string name)
    {
        try
        {
            return Path.Join(_root ??= Directory.CreateTempSubdirectory("cnfprep-").FullName, name);
        }
        catch (Exception exception) when (FileFaults.IsFileFault(exception))
        {
            throw new CnfException(
                FileCodes.CannotWrite,
                $"Cannot make a temporary folder here: {FileFaults.SystemMessage(exception)}",
                Path.GetTempPath(),
                exception);
        }
    }

    public void Dispose()
    {
        if (_root is not null)
            FileCleanup.TryDeleteFolder(_root);
    }
}

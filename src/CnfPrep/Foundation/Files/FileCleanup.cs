namespace CnfPrep.Foundation;

/// <summary>Removal of files whose staying behind is no reason to fail.</summary>
internal static class FileCleanup
{
    public static bool TryDelete(string path) => Try(() => File.Delete(path));

    public static bool TryDeleteFolder(string path) => Try(() => Directory.Delete(path, recursive: true));

    private static bool Try(Action delete)
    {
        try
        {
            delete();
            return true;
        }
        catch (Exception exception) when (FileFaults.IsFileFault(exception))
        {
            return false;
        }
    }
}

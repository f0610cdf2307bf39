using CnfPrep.Foundation;

namespace CnfPrep.Jobs;

/// <summary>How much a store holds.</summary>
internal readonly record struct StoreSize(int Entries, long Bytes);

/// <summary>
/// Measures and prunes a store. It touches only files that a store makes, whatever else the folder holds.
/// </summary>
internal static class StoreInventory
{
    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromDays(1);

    public static StoreSize Measure(string folder) => SizeOf([.. FilesIn(folder).Where(IsEntry)]);

    /// <summary>
    /// Removes entries, least recently used first, until at most <paramref name="maxBytes"/> are left. Returns what
    /// went.
    /// </summary>
    public static StoreSize Prune(string folder, long maxBytes)
    {
        var files = FilesIn(folder);
        foreach (var file in files.Where(IsAbandoned))
            FileCleanup.TryDelete(file.FullName);

        var entries = files.Where(IsEntry).OrderBy(file => file.LastWriteTimeUtc).ToList();
        var excess = SizeOf(entries).Bytes - maxBytes;
        var removed = new List<FileInfo>();
        foreach (var entry in entries)
        {
            if ((excess > 0 || entry.Length == 0) && FileCleanup.TryDelete(entry.FullName))
            {
                excess -= entry.Length;
                removed.Add(entry);
            }
        }

        return SizeOf(removed);
    }

    private static StoreSize SizeOf(List<FileInfo> entries) => new(entries.Count, entries.Sum(file => file.Length));

    private static List<FileInfo> FilesIn(string folder)
    {
        try
        {
            var root = new DirectoryInfo(folder);
            if (!root.Exists)
                return [];
            // Exists reads and keeps the file's facts, so they outlast its removal by another process.
            return [.. root.EnumerateDirectories()
                .Where(shard => IsHex(shard.Name, 2))
                .SelectMany(shard => shard.EnumerateFiles())
                .Where(file => file.Exists)];
        }
        catch (Exception exception) when (FileFaults.IsFileFault(exception))
        {
            throw new CnfException(
                FileCodes.CannotRead,
                $"Cannot list the store: {FileFaults.SystemMessage(exception)}", folder, exception);
        }
    }

    private static bool IsEntry(FileInfo file) => IsKeyed(file, Store.EntryExtension);

    private static bool IsAbandoned(FileInfo file) =>
        (IsKeyed(file, Store.LockExtension) || PendingFile.IsTemporary(file.Name))
            && DateTime.UtcNow - file.LastWriteTimeUtc > AbandonedAfter;

    private static bool IsKeyed(FileInfo file, string extension) =>
        file.Extension == extension && IsHex(Path.GetFileNameWithoutExtension(file.Name), StoreKey.Length);

    private static bool IsHex(string text, int length) => text.Length == length && text.All(char.IsAsciiHexDigitLower);
}

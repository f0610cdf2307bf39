using CnfPrep.Jobs;
using CnfPrep.Tool.Terminal;

namespace CnfPrep.Tool.Commands;

internal abstract class CacheCommand : ToolCommand
{
    protected CacheCommand(string name, string description, string example)
        : base(name, description, example) => AddCacheDirectory();

    protected string Folder =>
        StoreFolder ?? throw UsageCodes.Refusal($"Name the store with {CacheDirectory} or CNFPREP_CACHE_DIR.");

    protected static string Describe(StoreSize size) =>
        $"{size.Entries:N0} {(size.Entries == 1 ? "entry" : "entries")}, {size.Bytes:N0} bytes";
}

internal sealed class CacheInfoCommand()
    : CacheCommand("info", "Say how much a store holds.", "cache info --cache-dir store")
{
    protected override int Run(FrontEnd frontEnd)
    {
        StandardOutput.WriteLines([$"{Folder}: {Describe(StoreInventory.Measure(Folder))}"]);
        return ExitCode.Done;
    }
}

internal sealed class CachePruneCommand : CacheCommand
{
    private const string MaxSize = "--max-size";
    private const long DefaultMaxSize = 1L << 30;

    public CachePruneCommand()
        : base(
            "prune",
            "Remove entries, least recently used first, until the store is small enough.",
            "cache prune --cache-dir store --max-size 500MB") =>
        AddValue(MaxSize, "SIZE", "The most to keep, such as 500MB or 2GB; 0 empties the store. The default is 1GB.");

    protected override int Run(FrontEnd frontEnd)
    {
        var removed = StoreInventory.Prune(Folder, Text(MaxSize).Size() ?? DefaultMaxSize);
        StandardOutput.WriteLines(
            [$"{Folder}: removed {Describe(removed)}; kept {Describe(StoreInventory.Measure(Folder))}"]);
        return ExitCode.Done;
    }
}

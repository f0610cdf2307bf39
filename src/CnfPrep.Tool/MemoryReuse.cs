namespace CnfPrep.Tool;

/// <summary>
/// Lets one technique use the memory of the last. The collector sees a few very large arrays, most of whose room is
/// never touched, and left to itself would not run at all.
/// </summary>
internal static class MemoryReuse
{
    private const long WorthACollection = 2 << 20;

    private static long _allocatedAtLastCollection;

    public static void CollectIfWorthwhile()
    {
        var allocated = GC.GetTotalAllocatedBytes();
        if (allocated - Volatile.Read(ref _allocatedAtLastCollection) < WorthACollection)
            return;
        Volatile.Write(ref _allocatedAtLastCollection, allocated);
        HugePages.Request();
        GC.Collect();
    }
}

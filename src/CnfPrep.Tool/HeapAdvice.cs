using System.Runtime.InteropServices;

namespace CnfPrep.Tool;

/// <summary>
/// Tells the system and the collector what a run will need. It is only advice: if it is refused, or the runtime lays
/// its heap out otherwise, nothing changes.
/// </summary>
internal static class HeapAdvice
{
    private const int Advice = 14;
    private const long PageSize = 2 << 20;
    private const long SmallFile = 64 << 10;

    // What a feature model's objects take, for each byte of its text.
    private const long ObjectBytesPerByte = 300;
    private const long LeastReserve = 16 << 20;
    private const long MostReserve = 192 << 20;

    /// <summary>
    /// Huge pages cost a fifth of a tiny run, so they are left out if only small files are named. They are left out for
    /// solving too, where the partly filled pages cost a tenth more memory and gain no time.
    /// </summary>
    public static void GiveFor(string[] args)
    {
        if (args is [var command, ..] && (command == "solve" || File.Exists(command)))
            return;
        var largest = 0L;
        foreach (var word in args)
        {
            if (File.Exists(word) && new FileInfo(word) is { Exists: true } file)
                largest = Math.Max(largest, file.Length);
        }

        var asksAboutModel = args is ["count" or "analyze" or "sample" or "diff", ..];
        if (asksAboutModel || largest is 0 or > SmallFile)
            RequestHugePages();
        if (asksAboutModel)
            Reserve(Math.Clamp(ObjectBytesPerByte * largest, LeastReserve, MostReserve));
    }

    /// <summary>
    /// A model is many small objects that all stay alive, so collecting while it is read frees nothing. And room that
    /// is committed at once gets huge pages, where the collector's small steps would fault on every page.
    /// </summary>
    private static void Reserve(long bytes)
    {
        if (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes > 16 * bytes)
            GC.TryStartNoGCRegion(bytes, lohSize: bytes / 2, disallowFullBlockingGC: true);
    }

    /// <summary>
    /// Propagation jumps all over the large arrays, and with small pages much time goes to their addresses.
    /// </summary>
    private static void RequestHugePages()
    {
        if (!OperatingSystem.IsLinux() || !Environment.Is64BitProcess)
            return;

        // The runtime reserves one range for its whole heap, and hands it out upwards from where the first objects lie.
        var first = GCHandle.Alloc(new byte[1], GCHandleType.Pinned);
        var start = first.AddrOfPinnedObject() & ~(PageSize - 1);
        first.Free();
        _ = madvise((nint)start, (nint)(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes & ~(PageSize - 1)), Advice);
    }

    [DllImport("libc")]
    private static extern int madvise(nint address, nint length, int advice);
}

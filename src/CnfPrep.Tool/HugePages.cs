using System.Runtime.InteropServices;

namespace CnfPrep.Tool;

/// <summary>
/// Asks Linux to back the large arrays with huge pages. Propagation jumps all over them, and with small pages much of
/// its time goes to translating addresses. It is only advice: if it is refused, or the runtime lays its heap out
/// otherwise, nothing changes.
/// </summary>
internal static class HugePages
{
    private const int Advice = 14;
    private const long PageSize = 2 << 20;
    private const long SmallFile = 64 << 10;

    /// <summary>
    /// Asking costs a fifth of a tiny run, so it is left out if only small files are named. It is left out for solving
    /// too, where the partly filled pages cost a tenth more memory and gain no time.
    /// </summary>
    public static void RequestIfWorthwhile(string[] args)
    {
        if (args is [var command, ..] && (command == "solve" || File.Exists(command)))
            return;
        var largest = 0L;
        foreach (var word in args)
        {
            largest = File.Exists(word) && new FileInfo(word) is { Exists: true } file
                ? Math.Max(largest, file.Length)
                : largest;
        }

        if (largest is 0 or > SmallFile)
            Request();
    }

    private static void Request()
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

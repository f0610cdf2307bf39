using System.Runtime.InteropServices;

namespace CnfPrep.Foundation;

/// <summary>
/// Hands the memory behind an unused part of an array back to the system. The collector would do so too, but only
/// after the next large arrays have been filled. It is advice, and so far only Linux is given it.
/// </summary>
internal static class Pages
{
    private const int DontNeed = 4;
    private const long FewBytes = 128 << 10;

    /// <summary>The items stay addressable, with any value.</summary>
    public static unsafe void Release<T>(Span<T> unused)
        where T : unmanaged
    {
        if ((long)unused.Length * sizeof(T) < FewBytes || !OperatingSystem.IsLinux())
            return;
        var withinPage = (nuint)Environment.SystemPageSize - 1;
        fixed (T* first = unused)
        {
            var start = ((nuint)first + withinPage) & ~withinPage;
            var end = (nuint)(first + unused.Length) & ~withinPage;
            if (start < end)
                _ = madvise(start, end - start, DontNeed);
        }
    }

    [DllImport("libc")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int madvise(nuint address, nuint length, int advice);
}

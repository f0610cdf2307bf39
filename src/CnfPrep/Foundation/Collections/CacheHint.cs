using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace CnfPrep.Foundation;

internal static class CacheHint
{
    /// <summary>
    /// Starts to load a span's first bytes. A hint never faults, so the span may be empty and its array may move.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(Span<T> items)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(ref MemoryMarshal.GetReference(items)));
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CnfPrep.Foundation;

/// <summary>
/// A span whose bounds are asserted in Debug only. Held in a local, it costs a hot loop one register.
/// </summary>
internal readonly ref struct FlatView<T>(Span<T> items)
{
    private readonly ref T _first = ref MemoryMarshal.GetReference(items);
#if DEBUG
    private readonly int _length = items.Length;
#endif

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
#if DEBUG
            System.Diagnostics.Debug.Assert((uint)index < (uint)_length);
#endif
            return ref Unsafe.Add(ref _first, (uint)index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator FlatView<T>(Span<T> items) => new(items);

    /// <summary>Starts to load an item. The index may be the length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int index) =>
        CacheHint.Prefetch(MemoryMarshal.CreateSpan(ref Unsafe.Add(ref _first, (uint)index), 0));
}

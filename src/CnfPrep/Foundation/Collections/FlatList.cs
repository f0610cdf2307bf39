using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CnfPrep.Foundation;

/// <summary>A growable array for hot loops. Bounds are asserted in Debug only.</summary>
internal sealed class FlatList<T>(int capacity = 16) : IReleasable
    where T : unmanaged
{
    private const int LargeBytes = 85_000;

    private T[] _items = Allocate(capacity);

    private FlatList(T[] items, int count)
        : this(0)
    {
        _items = items;
        Count = count;
    }

    public int Count { get; private set; }

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref MemoryMarshal.GetArrayDataReference(_items), Count);
    }

    public ref T this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            Debug.Assert((uint)index < (uint)Count);
            return ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_items), (uint)index);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Slice(int start, int length)
    {
        Debug.Assert(start >= 0 && length >= 0 && start + length <= Count);
        return MemoryMarshal.CreateSpan(
            ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_items), (uint)start), length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == _items.Length)
            Grow(1);
        this[Count++] = item;
    }

    public void AddRange(ReadOnlySpan<T> items) => items.CopyTo(Append(items.Length));

    /// <summary>Adds uninitialised items and returns them to be filled.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Append(int length)
    {
        if (length > _items.Length - Count)
            Grow(length);
        Count += length;
        return Slice(Count - length, length);
    }

    /// <summary>Adds copies of a value until the list has the given length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void GrowTo(int count, T value = default)
    {
        if (count > Count)
            Append(count - Count).Fill(value);
    }

    public T Pop()
    {
        var item = this[Count - 1];
        Count--;
        return item;
    }

    public void Truncate(int count)
    {
        Debug.Assert((uint)count <= (uint)Count);
        Count = count;
    }

    public void Clear() => Count = 0;

    /// <summary>
    /// The items so far, in the same memory. It stays true for as long as this list is only added to.
    /// </summary>
    public FlatList<T> Snapshot() => new(_items, Count);

    public void Reserve(int additional)
    {
        if (additional > _items.Length - Count)
            Grow(additional);
    }

    /// <summary>Moves each item to its new place, in the same order, or drops it if that is negative.</summary>
    public void MoveDown(ReadOnlySpan<int> places)
    {
        var end = 0;
        for (var index = 0; index < Math.Min(Count, places.Length); index++)
        {
            if (places[index] < 0)
                continue;
            this[places[index]] = this[index];
            end = places[index] + 1;
        }

        Count = end;
    }

    /// <summary>
    /// The same as <see cref="Reserve"/> where no span of the list is in use, so that an outgrown array goes at once.
    /// </summary>
    public void ReserveUnread(long additional)
    {
        var before = _items;
        Reserve((int)Math.Min(additional, Array.MaxLength - Count));
        if (before != _items)
            Pages.Release(before.AsSpan());
    }

    public void Release()
    {
        Clear();
        ReleaseSpare();
    }

    /// <summary>Keeps the room beyond the items, but the memory only for so many more.</summary>
    public void ReleaseSpare(long kept = 0) => Pages.Release(_items.AsSpan((int)Math.Min(Count + kept, _items.Length)));

    /// <summary>Gives up the room that the items do not fill.</summary>
    public void TrimExcess() => _items = Span.ToArray();

    public Span<T>.Enumerator GetEnumerator() => Span.GetEnumerator();

    // Room that is never written costs nothing, unless the collector moves the array.
    private static T[] Allocate(int length) =>
        GC.AllocateUninitializedArray<T>(length, pinned: (long)length * Unsafe.SizeOf<T>() >= LargeBytes);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(int additional)
    {
        var needed = (long)Count + additional;
        if (needed > Array.MaxLength)
            throw new InsufficientMemoryException("The formula needs a larger array than .NET has.");
        var larger = Allocate((int)Math.Min(Math.Max(2L * _items.Length, needed + (needed / 2)), Array.MaxLength));
        Span.CopyTo(larger);
        _items = larger;
    }
}

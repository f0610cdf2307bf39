using System.Runtime.CompilerServices;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>Many short unordered lists in one array. Adding to any list invalidates every span.</summary>
internal sealed class ProofLists<T>
    where T : unmanaged
{
    private readonly FlatList<T> _pool = new();
    private readonly FlatList<(int Start, int Count, int Capacity)> _lists = new();

    public Span<T> this[int list]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ref var place = ref _lists[list];
            return _pool.Slice(place.Start, place.Count);
        }
    }

    /// <summary>
    /// Starts to load where one list lies, and the first items of another, whose place was asked for earlier.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int placeOf, int itemsOf)
    {
        CacheHint.Prefetch(_lists.Slice(placeOf, 0));
        CacheHint.Prefetch(this[itemsOf]);
    }

    public void GrowTo(int lists) => _lists.GrowTo(lists);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int list, T item)
    {
        ref var place = ref _lists[list];
        if (place.Count == place.Capacity)
            Move(ref place);
        _pool[place.Start + place.Count++] = item;
    }

    /// <summary>Puts the list's last item in the removed one's place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RemoveAt(int list, int index)
    {
        ref var place = ref _lists[list];
        _pool[place.Start + index] = _pool[place.Start + --place.Count];
    }

    /// <summary>Empties every list and keeps its room.</summary>
    public void Clear()
    {
        foreach (ref var place in _lists)
            place.Count = 0;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Move(ref (int Start, int Count, int Capacity) place)
    {
        var start = _pool.Count;
        var capacity = Math.Max(4, 2 * place.Capacity);
        var target = _pool.Append(capacity);
        _pool.Slice(place.Start, place.Count).CopyTo(target);
        place = (start, place.Count, capacity);
    }
}

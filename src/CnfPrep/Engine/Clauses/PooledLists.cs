using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>A list for each literal, all in one array. A list that outgrows its place moves to the end.</summary>
/// <remarks>Adding to any list may move them all, so no span survives an <see cref="Add"/>.</remarks>
internal sealed class PooledLists<T> : IReleasable
    where T : unmanaged
{
    private readonly FlatList<T> _pool = new();
    private readonly FlatList<Extent> _places = new();

    public Span<T> this[Literal literal]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ref var place = ref _places[literal.Code];
            return _pool.Slice(place.Start, place.Count);
        }
    }

    public int PoolSize => _pool.Count;

    public InPlace View => new(this);

    public void GrowTo(int literalCount) => _places.GrowTo(literalCount);

    public void Clear()
    {
        _pool.Clear();
        _places.Clear();
    }

    /// <summary>
    /// Empties all lists, and lays them out in order with room for the given numbers of items, in a pool that can grow
    /// to a size without moving.
    /// </summary>
    public void Layout(ReadOnlySpan<int> counts, long room = 0)
    {
        Clear();
        var places = _places.Append(counts.Length);
        var end = 0;
        for (var code = 0; code < counts.Length; code++)
        {
            // Without spare room of its own, a long list would use up the pool's at its first addition.
            var capacity = counts[code] + (room > 0 ? counts[code] >> 3 : 0);
            places[code] = new Extent { Start = end, Capacity = capacity };
            end += capacity;
        }

        _pool.ReserveUnread(Math.Max(room, end));
        _pool.Append(end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Literal literal, T item)
    {
        ref var place = ref _places[literal.Code];
        if (place.Count == place.Capacity)
            Move(ref place);
        _pool[place.Start + place.Count++] = item;
    }

    public void Release()
    {
        _pool.Release();
        _places.Release();
    }

    public void ReleaseSpare(long kept) => _pool.ReleaseSpare(kept);

    public void TrimExcess() => _pool.TrimExcess();

    public void Truncate(Literal literal, int count) => _places[literal.Code].Count = count;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Move(ref Extent place)
    {
        var start = _pool.Count;
        place.Capacity += (place.Capacity >> 1) + 4;
        _pool.Append(place.Capacity);
        _pool.Slice(place.Start, place.Count).CopyTo(_pool.Slice(start, place.Count));
        place.Start = start;
    }

    /// <summary>Adds to lists that have room, so that spans stay valid. For a hot loop to hold in a local.</summary>
    public readonly ref struct InPlace(PooledLists<T> lists)
    {
        private readonly FlatView<T> _pool = lists._pool.Span;
        private readonly FlatView<Extent> _places = lists._places.Span;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool TryAdd(Literal literal, T item)
        {
            ref var place = ref _places[literal.Code];
            var count = place.Count;
            if (count == place.Capacity)
                return false;
            _pool[place.Start + count] = item;
            place.Count = count + 1;
            return true;
        }
    }

    private struct Extent
    {
        public int Start;
        public int Count;
        public int Capacity;
    }
}

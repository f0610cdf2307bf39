using System.Runtime.CompilerServices;
using CnfPrep.Formulas;

namespace CnfPrep.Clauses;

/// <summary>A list for each literal, all in one array. A list that outgrows its place moves to the end.</summary>
/// <remarks>Adding to any list may move them all, so no span survives an <see cref="Add"/>.</remarks>
internal sealed class PooledLists<T>
    where T : unmanaged
{
    private readonly FlatList<T> _pool = new();
    private readonly FlatList<Place> _places = new();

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

    public bool IsFull(Literal literal) => _places[literal.Code].Count == _places[literal.Code].Capacity;

    public void GrowTo(int literalCount) => _places.GrowTo(literalCount);

    public void Clear()
    {
        _pool.Clear();
        _places.Clear();
    }

    /// <summary>Empties all lists, and lays them out in order with room for the given numbers of items.</summary>
    public void Layout(ReadOnlySpan<int> counts, long room = 0)
    {
        Clear();
        var places = _places.Append(counts.Length);
        var end = 0;
        for (var code = 0; code < counts.Length; code++)
        {
            places[code] = new Place { Start = end, Capacity = counts[code] };
            end += counts[code];
        }

        _pool.Reserve((int)Math.Min(room, Array.MaxLength));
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

    /// <summary>Adds only if the list has room, so that spans stay valid.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryAddInPlace(Literal literal, T item)
    {
        ref var place = ref _places[literal.Code];
        if (place.Count == place.Capacity)
            return false;
        _pool[place.Start + place.Count++] = item;
        return true;
    }

    public void Truncate(Literal literal, int count) => _places[literal.Code].Count = count;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Move(ref Place place)
    {
        var start = _pool.Count;
        place.Capacity += (place.Capacity >> 1) + 4;
        _pool.Append(place.Capacity);
        _pool.Slice(place.Start, place.Count).CopyTo(_pool.Slice(start, place.Count));
        place.Start = start;
    }

    private struct Place
    {
        public int Start;
        public int Count;
        public int Capacity;
    }
}

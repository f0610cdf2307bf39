namespace CnfPrep.Foundation;

/// <summary>
/// Keeps one number for each hash. Different things may share a hash, so the caller compares them or can bear that.
/// </summary>
internal sealed class HashIndex : IReleasable
{
    private const uint Empty = 0;

    private readonly FlatList<(uint Check, int Value)> _slots = new();
    private int _count;

    public HashIndex(int capacity = 0) => Reset(capacity);

    /// <summary>Empties it, with room for about so many entries.</summary>
    public void Reset(int capacity)
    {
        _count = 0;
        _slots.Clear();
        _slots.GrowTo(int.CreateSaturating(16 + (3L * capacity / 2)));
    }

    public ref int FindOrAdd(ulong hash, out bool exists)
    {
        if (4L * _count >= 3L * _slots.Count)
            Grow();
        var check = Math.Max(1, (uint)(hash >> 32));
        ref var slot = ref SlotFor(check);
        exists = slot.Check != Empty;
        _count += exists ? 0 : 1;
        slot.Check = check;
        return ref slot.Value;
    }

    public void Release()
    {
        Reset(0);
        _slots.ReleaseSpare();
    }

    private ref (uint Check, int Value) SlotFor(uint check)
    {
        var place = (int)(((ulong)check * (uint)_slots.Count) >> 32);
        while (_slots[place].Check != Empty && _slots[place].Check != check)
            place = place + 1 == _slots.Count ? 0 : place + 1;
        return ref _slots[place];
    }

    private void Grow()
    {
        var entries = _slots.Span.ToArray();
        Reset(entries.Length);
        foreach (var (check, value) in entries)
        {
            if (check != Empty)
                FindOrAdd((ulong)check << 32, out _) = value;
        }
    }
}

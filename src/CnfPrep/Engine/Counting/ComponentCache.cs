using System.IO.Hashing;
using System.Numerics;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>A component's count, and its node in the graph.</summary>
internal readonly record struct Counted(BigInteger Models, int Node);

/// <summary>
/// The counts of components met before. A key is the variables and the shortened clauses, which determine the rest; it
/// is compared whole, so no collision can give a wrong count. Entries are numbered in order, so that both the newest
/// and the oldest can be dropped cheaply.
/// </summary>
internal sealed class ComponentCache(long maxBytes)
{
    private const int BytesPerEntry = 80;
    private const long None = -1;

    private readonly List<Entry> _entries = [];
    private readonly FlatList<byte> _keys = new();

    // The keys of the components that are being counted, innermost last.
    private readonly FlatList<byte> _openKeys = new();
    private readonly FlatList<(int Start, uint Hash)> _open = new();

    private long[] _newestByHash = NewTable(1 << 10);
    private long _oldest;
    private long _bytes;

    /// <summary>The number that the next entry gets.</summary>
    public long Next => _oldest + _entries.Count;

    /// <summary>Looks a component up. After a miss it is open, until <see cref="Close"/>.</summary>
    public bool TryFind(ReadOnlySpan<int> variables, ReadOnlySpan<int> clauses, out Counted counted)
    {
        var start = _openKeys.Count;
        Encode(variables, clauses);
        var key = _openKeys.Span[start..];
        var hash = (uint)XxHash3.HashToUInt64(key);
        for (var number = NewestWith(hash); number >= _oldest;)
        {
            var entry = _entries[(int)(number - _oldest)];
            if (entry.Hash == hash && _keys.Slice(entry.KeyStart, entry.KeyLength).SequenceEqual(key))
            {
                _openKeys.Truncate(start);
                counted = entry.Counted;
                return true;
            }

            number = entry.Older;
        }

        _open.Add((start, hash));
        counted = default;
        return false;
    }

    /// <summary>Stores the count of the innermost open component.</summary>
    public void Close(Counted counted)
    {
        if (_bytes > maxBytes)
            DropOlderHalf();
        if (_entries.Count >= _newestByHash.Length)
            Relink(2 * _newestByHash.Length);

        var (start, hash) = _open.Pop();
        var entry = new Entry(counted, hash, _keys.Count, _openKeys.Count - start, NewestWith(hash));
        NewestWith(hash) = Next;
        _entries.Add(entry);
        _keys.AddRange(_openKeys.Span[start..]);
        _openKeys.Truncate(start);
        _bytes += entry.Bytes;
    }

    /// <summary>Forgets the entries from a number on.</summary>
    public void Truncate(long next)
    {
        while (_entries.Count > 0 && Next > next)
        {
            var entry = _entries[^1];
            NewestWith(entry.Hash) = entry.Older;
            _entries.RemoveAt(_entries.Count - 1);
            _keys.Truncate(entry.KeyStart);
            _bytes -= entry.Bytes;
        }
    }

    private static long[] NewTable(int size)
    {
        var table = new long[size];
        Array.Fill(table, None);
        return table;
    }

    private static int Put(FlatView<byte> bytes, int length, int number)
    {
        for (; number >= 0x80; number >>= 7)
            bytes[length++] = (byte)(number | 0x80);
        bytes[length] = (byte)number;
        return length + 1;
    }

    private ref long NewestWith(uint hash) => ref _newestByHash[hash & (_newestByHash.Length - 1)];

    // The number of variables, and then each member as its distance from the one before.
    private void Encode(ReadOnlySpan<int> variables, ReadOnlySpan<int> clauses)
    {
        var start = _openKeys.Count;
        FlatView<byte> bytes = _openKeys.Append(5 * (1 + variables.Length + clauses.Length));
        var length = Put(bytes, 0, variables.Length);
        var previous = 0;
        foreach (var variable in variables)
        {
            length = Put(bytes, length, variable - previous);
            previous = variable;
        }

        previous = 0;
        foreach (var entry in clauses)
        {
            if ((entry & 1) == 0)
                continue;
            length = Put(bytes, length, (entry >> 1) - previous);
            previous = entry >> 1;
        }

        _openKeys.Truncate(start + length);
    }

    private void DropOlderHalf()
    {
        var dropped = 0;
        for (; _bytes > maxBytes / 2; dropped++)
            _bytes -= _entries[dropped].Bytes;
        var keyBytes = dropped < _entries.Count ? _entries[dropped].KeyStart : _keys.Count;
        _entries.RemoveRange(0, dropped);
        _oldest += dropped;
        _keys.Span[keyBytes..].CopyTo(_keys.Span);
        _keys.Truncate(_keys.Count - keyBytes);
        for (var index = 0; index < _entries.Count; index++)
            _entries[index] = _entries[index] with { KeyStart = _entries[index].KeyStart - keyBytes };
    }

    private void Relink(int size)
    {
        _newestByHash = NewTable(size);
        for (var index = 0; index < _entries.Count; index++)
        {
            ref var newest = ref NewestWith(_entries[index].Hash);
            _entries[index] = _entries[index] with { Older = newest };
            newest = _oldest + index;
        }
    }

    private readonly record struct Entry(Counted Counted, uint Hash, int KeyStart, int KeyLength, long Older)
    {
        public long Bytes => BytesPerEntry + KeyLength + (Counted.Models.GetBitLength() >> 3);
    }
}

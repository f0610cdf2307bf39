namespace CnfPrep.Foundation;

/// <summary>Something large that can be emptied, and then takes next to no memory until it is filled again.</summary>
internal interface IReleasable
{
    void Release();
}

/// <summary>The large tables of one piece of work, which are released together when it ends.</summary>
internal sealed class Scratch : IReleasable
{
    private readonly List<IReleasable> _tables = [];

    public T Own<T>(T table)
        where T : IReleasable
    {
        _tables.Add(table);
        return table;
    }

    public FlatList<T> NewList<T>(long capacity)
        where T : unmanaged =>
        Own(new FlatList<T>((int)Math.Min(capacity, Array.MaxLength)));

    public FlatList<T> NewTable<T>(int count, T value = default)
        where T : unmanaged
    {
        var table = NewList<T>(count);
        table.GrowTo(count, value);
        return table;
    }

    public void Release()
    {
        foreach (var table in _tables)
            table.Release();
        _tables.Clear();
    }
}

namespace CnfPrep.Foundation;

/// <summary>
/// For the two sorts of each conflict, where comparing would mispredict a branch for every other item.
/// </summary>
internal static class RadixSort
{
    private const int Short = 40;
    private const int Digits = 256;

    public static void ByHighWord(Span<ulong> items, FlatList<ulong> scratch)
    {
        if (items.Length <= Short)
        {
            InsertionSort(items);
            return;
        }

        var least = uint.MaxValue;
        var most = 0u;
        foreach (var item in items)
        {
            least = Math.Min(least, (uint)(item >> 32));
            most = Math.Max(most, (uint)(item >> 32));
        }

        scratch.GrowTo(items.Length);
        var source = items;
        var target = scratch.Slice(0, items.Length);
        Span<int> starts = stackalloc int[Digits];
        for (var shift = 0; shift < 32 && (most - least) >> shift != 0; shift += 8)
        {
            starts.Clear();
            foreach (var item in source)
                starts[(byte)(((uint)(item >> 32) - least) >> shift)]++;
            var sum = 0;
            foreach (ref var start in starts)
                (start, sum) = (sum, sum + start);
            foreach (var item in source)
                target[starts[(byte)(((uint)(item >> 32) - least) >> shift)]++] = item;
            var sorted = target;
            target = source;
            source = sorted;
        }

        source.CopyTo(items);
    }

    private static void InsertionSort(Span<ulong> span)
    {
        FlatView<ulong> items = span;
        for (var next = 1; next < span.Length; next++)
        {
            var item = items[next];
            var place = next;
            for (; place > 0 && items[place - 1] > item; place--)
                items[place] = items[place - 1];
            items[place] = item;
        }
    }
}

using System.Numerics;
using System.Runtime.InteropServices;

namespace CnfPrep.Foundation;

/// <summary>The bounds from one to another, which all come to the same.</summary>
internal readonly record struct BoundInterval<T, TValue>(T Low, T High, TValue Value);

/// <summary>Intervals that do not overlap, in ascending order.</summary>
internal sealed class BoundIntervals<T, TValue>
    where T : IBinaryInteger<T>
{
    private readonly List<BoundInterval<T, TValue>> _intervals = [];

    public bool TryFind(T bound, out BoundInterval<T, TValue> interval)
    {
        var index = IndexOf(bound);
        interval = index < 0 ? default : _intervals[index];
        return index >= 0;
    }

    public void Add(BoundInterval<T, TValue> interval) => _intervals.Insert(~IndexOf(interval.Low), interval);

    /// <summary>That of the interval which holds a bound; or the complement of the index where it belongs.</summary>
    private int IndexOf(T bound)
    {
        var intervals = CollectionsMarshal.AsSpan(_intervals);
        var low = 0;
        for (var high = intervals.Length - 1; low <= high;)
        {
            var middle = (low + high) / 2;
            if (bound < intervals[middle].Low)
                high = middle - 1;
            else if (bound > intervals[middle].High)
                low = middle + 1;
            else
                return middle;
        }

        return ~low;
    }
}

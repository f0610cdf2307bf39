using System.Numerics;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Variables by the cost of eliminating them, cheapest first. Costs are rounded into buckets, so every operation is
/// constant.
/// </summary>
internal sealed class EliminationQueue
{
    private const int ExactBuckets = 32;
    private const int Buckets = 128;
    private const byte NotQueued = byte.MaxValue;

    private readonly FlatList<int>?[] _buckets = new FlatList<int>?[Buckets];
    private readonly int[] _taken = new int[Buckets];

    // A variable whose cost changes is queued again, and its other entries are skipped.
    private readonly FlatList<byte> _bucketOf;
    private readonly Scratch _scratch;
    private int _lowest = Buckets;

    public EliminationQueue(int variableCount, Scratch scratch)
    {
        _scratch = scratch;
        _bucketOf = scratch.NewTable(variableCount, NotQueued);
    }

    public void Put(int variable, long cost)
    {
        var bucket = BucketOf(cost);
        if (_bucketOf[variable] == bucket)
            return;
        _bucketOf[variable] = (byte)bucket;
        (_buckets[bucket] ??= _scratch.Own(new FlatList<int>())).Add(variable);
        _lowest = Math.Min(_lowest, bucket);
    }

    public bool TryTake(out int variable)
    {
        for (; _lowest < Buckets; _lowest++)
        {
            if (_buckets[_lowest] is not { } bucket)
                continue;
            while (_taken[_lowest] < bucket.Count)
            {
                variable = bucket[_taken[_lowest]++];
                if (_bucketOf[variable] == _lowest)
                {
                    _bucketOf[variable] = NotQueued;
                    return true;
                }
            }

            bucket.Clear();
            _taken[_lowest] = 0;
        }

        variable = 0;
        return false;
    }

    // Above the exact range, four buckets for each doubling.
    private static int BucketOf(long cost)
    {
        if (cost < ExactBuckets)
            return (int)cost;
        var magnitude = BitOperations.Log2((ulong)cost);
        return Math.Min(Buckets - 1, ExactBuckets + (4 * (magnitude - 5)) + (int)((cost >> (magnitude - 2)) & 3));
    }
}

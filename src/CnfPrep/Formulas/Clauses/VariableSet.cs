namespace CnfPrep.Formulas;

/// <summary>The variable numbers from <paramref name="First"/> to <paramref name="Last"/>, both included.</summary>
internal readonly record struct VariableRange(int First, int Last)
{
    public IEnumerable<int> Variables => Enumerable.Range(First, Last - First + 1);

    public static VariableRange Of(int literal) => new(Math.Abs(literal), Math.Abs(literal));
}

/// <summary>A set of variable numbers, kept as ranges so that "all of them" costs nothing.</summary>
internal sealed class VariableSet
{
    private readonly List<VariableRange> _ranges = [];

    public VariableSet(List<VariableRange> ranges)
    {
        ranges.Sort((a, b) => a.First.CompareTo(b.First));
        foreach (var range in ranges)
        {
            if (_ranges.Count > 0 && range.First <= _ranges[^1].Last + 1)
                _ranges[^1] = _ranges[^1] with { Last = Math.Max(_ranges[^1].Last, range.Last) };
            else if (range.First <= range.Last)
                _ranges.Add(range);
        }

        foreach (var range in _ranges)
            Count += range.Last - range.First + 1;
    }

    /// <summary>Ascending, and with a gap between any two.</summary>
    public IReadOnlyList<VariableRange> Ranges => _ranges;

    public int Count { get; }

    public IEnumerable<int> Variables => _ranges.SelectMany(range => range.Variables);

    public bool Contains(int variable)
    {
        var low = 0;
        var high = _ranges.Count - 1;
        while (low <= high)
        {
            var middle = (low + high) >>> 1;
            if (variable < _ranges[middle].First)
                high = middle - 1;
            else if (variable > _ranges[middle].Last)
                low = middle + 1;
            else
                return true;
        }

        return false;
    }

    public VariableSet Union(VariableSet other) => new([.. _ranges, .. other._ranges]);
}

namespace CnfPrep.Questions;

/// <summary>Whole numbers, as runs in ascending order with gaps between them.</summary>
internal sealed class IndexSet
{
    private readonly List<(long First, long Last)> _runs = [];

    public IReadOnlyList<(long First, long Last)> Runs => _runs;

    public bool HasAll(long first, long last)
    {
        var index = FirstReaching(first);
        return index < _runs.Count && _runs[index].First <= first && _runs[index].Last >= last;
    }

    public bool HasAny(long first, long last)
    {
        var index = FirstReaching(first);
        return index < _runs.Count && _runs[index].First <= last;
    }

    public void Add(long first, long last)
    {
        var start = FirstReaching(first - 1);
        var end = start;
        for (; end < _runs.Count && _runs[end].First <= last + 1; end++)
            (first, last) = (Math.Min(first, _runs[end].First), Math.Max(last, _runs[end].Last));
        _runs.RemoveRange(start, end - start);
        _runs.Insert(start, (first, last));
    }

    public void KeepOnly(long first, long last)
    {
        _runs.RemoveAll(run => run.Last < first || run.First > last);
        for (var index = 0; index < _runs.Count; index++)
            _runs[index] = (Math.Max(first, _runs[index].First), Math.Min(last, _runs[index].Last));
    }

    /// <summary>The index of the first run that ends at a number or later.</summary>
    private int FirstReaching(long number)
    {
        var low = 0;
        for (var high = _runs.Count; low < high;)
        {
            var middle = (low + high) / 2;
            (low, high) = _runs[middle].Last < number ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}

namespace CnfPrep.Engine;

/// <summary>
/// Hands the workers' epochs to any number of threads. An epoch may start once all workers are past the one that it
/// takes clauses from. That one lies a few epochs back, so that a worker in a long task seldom holds the others up.
/// This is the delayed exchange of Nabeshima and Inoue, "Reproducible Efficient Parallel SAT Solving" (2020).
/// </summary>
internal sealed class EpochOrder(int workers, int epochs)
{
    /// <summary>Epoch n takes clauses from epoch n minus this.</summary>
    public const int Delay = 8;

    private readonly object _gate = new();
    private readonly int[] _finished = new int[workers];
    private readonly bool[] _isRunning = new bool[workers];

    /// <summary>How many epochs each worker runs.</summary>
    public int End { get; private set; } = epochs;

    /// <summary>Runs epochs until none is left. One that returns false ends the series.</summary>
    public void Work(Func<int, int, bool> runEpoch)
    {
        while (TryTake(out var worker))
        {
            var epoch = _finished[worker];
            var end = 0;
            try
            {
                // Every epoch that could have begun by now is run, so that timing does not decide which are.
                end = runEpoch(worker, epoch) ? int.MaxValue : epoch + Delay;
            }
            finally
            {
                Finish(worker, end);
            }
        }
    }

    private bool TryTake(out int worker)
    {
        lock (_gate)
        {
            while (_finished.Min() < End)
            {
                worker = FurthestBehind();
                if (worker >= 0 && _finished[worker] < Math.Min(End, _finished.Min() + Delay))
                    return _isRunning[worker] = true;
                Monitor.Wait(_gate);
            }
        }

        worker = -1;
        return false;
    }

    private int FurthestBehind()
    {
        var behind = -1;
        for (var worker = 0; worker < _finished.Length; worker++)
        {
            if (!_isRunning[worker] && (behind < 0 || _finished[worker] < _finished[behind]))
                behind = worker;
        }

        return behind;
    }

    private void Finish(int worker, int end)
    {
        lock (_gate)
        {
            _finished[worker]++;
            _isRunning[worker] = false;
            End = Math.Min(End, end);
            Monitor.PulseAll(_gate);
        }
    }
}

namespace CnfPrep.Clauses;

/// <summary>Counts work in steps, roughly one for each clause visited, so that limits give the same result on any machine.</summary>
internal sealed class Budget(CancellationToken cancellation)
{
    private const long StepsBetweenChecks = 1 << 18;

    private long _limit = long.MaxValue;
    private long _nextCheck;

    public long Spent { get; private set; }

    /// <summary>Called now and then while work goes on.</summary>
    public Action? Heartbeat { get; set; }

    public long Remaining => Math.Max(0, _limit - Spent);

    /// <summary>Also the point where cancellation is noticed.</summary>
    public bool IsExhausted => Spent >= _nextCheck && Check();

    public void Spend(long steps) => Spent += steps;

    /// <summary>Sets the limit to this many steps from now.</summary>
    public void Allow(long steps)
    {
        _limit = steps > long.MaxValue - Spent ? long.MaxValue : Spent + steps;
        _nextCheck = Spent;
    }

    private bool Check()
    {
        cancellation.ThrowIfCancellationRequested();
        Heartbeat?.Invoke();
        _nextCheck = Math.Min(_limit, Spent + StepsBetweenChecks);
        return Spent >= _limit;
    }
}

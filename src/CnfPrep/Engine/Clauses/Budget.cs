using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Counts work in steps, roughly one for each clause visited, so that limits give the same result on any machine.
/// </summary>
internal sealed class Budget(CancellationToken cancellation)
{
    private const long StepsBetweenChecks = 1 << 18;

    private Func<long> _allowance = () => long.MaxValue;
    private long _start;
    private long _limit;
    private long _nextCheck;

    public long Spent { get; private set; }

    /// <summary>Called now and then while work goes on.</summary>
    public Action? Heartbeat { get; set; }

    /// <summary>Ends work as a spent budget does, which unlike cancellation leaves the formula fit for use.</summary>
    public Func<bool>? ShouldGiveUp { get; set; }

    /// <summary>Whether work has been told to stop since the limit was set.</summary>
    public bool WasExhausted { get; private set; }

    /// <summary>Also the point where cancellation is noticed.</summary>
    public bool IsExhausted => Spent >= _nextCheck && Check();

    public void Spend(long steps) => Spent += steps;

    /// <summary>Sets the limit to this many steps from now.</summary>
    public void Allow(long steps) => Allow(() => steps);

    /// <summary>
    /// The same with an allowance that may rise as work goes on. It is asked for again whenever it is used up.
    /// </summary>
    public void Allow(Func<long> steps)
    {
        _allowance = steps;
        _start = Spent;
        _limit = 0;
        _nextCheck = 0;
        WasExhausted = false;
    }

    private bool Check()
    {
        cancellation.ThrowIfCancellationRequested();
        Heartbeat?.Invoke();
        if (Spent >= _limit && !WasExhausted)
        {
            _limit = Saturating.Add(_start, _allowance());
            WasExhausted = Spent >= _limit;
        }

        if (ShouldGiveUp?.Invoke() == true)
        {
            WasExhausted = true;
            _limit = Spent;
        }

        _nextCheck = Math.Min(_limit, Spent + StepsBetweenChecks);
        return WasExhausted;
    }
}

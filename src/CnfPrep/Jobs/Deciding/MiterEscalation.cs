using CnfPrep.Foundation;

namespace CnfPrep.Jobs;

/// <summary>
/// While search goes on with a miter whose pairs were not all settled, sweeps it again with ever more steps.
/// Elimination has blurred the circuit, so each sweep starts from the original. The steps are a share of the search's,
/// which bounds what a wrong guess costs.
/// </summary>
internal sealed class MiterEscalation(PreparedFormula first, ScratchDirectory scratch, FrontEnd frontEnd)
{
    // About a second.
    private const long FirstSteps = 40_000_000;
    private const int Growth = 4;

    private long _dueAt = FirstSteps;
    private bool _isOpen = first is
    {
        Original: not null,
        Simplified.Reduction: { Hints.IsOpenMiter: true, IsExtended: false },
    };

    public PreparedFormula Best { get; private set; } = first;

    /// <summary>
    /// Whether <see cref="Best"/> has just become so much smaller that search should start over on it.
    /// </summary>
    public bool FindsBetter(long searchSteps)
    {
        if (!_isOpen || searchSteps < _dueAt)
            return false;

        var swept = Sweep(_dueAt);
        _dueAt *= Growth;
        _isOpen = swept.Simplified.Reduction.Hints.IsOpenMiter;
        if (2L * swept.Simplified.Reduction.Clauses.Count >= Best.Simplified.Reduction.Clauses.Count)
            return false;
        Best = swept;
        return true;
    }

    private PreparedFormula Sweep(long steps)
    {
        var path = Best.Proof is null ? null : scratch.PathOf(FormattableString.Invariant($"sweep-{steps}.drat"));
        return PreparedFormula.Of(Best.Name, Best.Original!, new() { MiterSteps = steps }, path, frontEnd);
    }
}

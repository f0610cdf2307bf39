namespace CnfPrep.Engine;

/// <summary>
/// The steps that <c>fraig</c> may still spend on questions. What simulation has shown sets the most, and merges refill
/// it. A follower is a node that simulation cannot tell from an earlier one, and a pair is a class of just two. The
/// ratios are empirical: they separate the benchmark's miters from its unrolled designs, and decide only where steps
/// go.
/// </summary>
internal sealed class SweepCredit
{
    private const int LeastNodes = 2000;

    // A larger miter has more hard places, but no harder ones.
    private const int MostPairs = 5000;

    private readonly Budget _budget;
    private readonly CircuitEffort _effort;
    private readonly long _least;
    private long _most;

    public SweepCredit(Budget budget, CircuitEffort effort, Circuit circuit, NodeClasses classes)
    {
        _budget = budget;
        _effort = effort;
        long pairs = classes.CountPairs();
        long followers = classes.FollowerCount;

        // Where few nodes look alike, even merging them all would gain little.
        var usual = effort.StepsPerNode * (long)(circuit.Count + LeastNodes);
        _least = usual / 10;
        var hasManyFollowers = 6 * followers > circuit.Count;
        _most = effort.ExtraSteps + (hasManyFollowers ? usual : _least);

        // Two versions of a circuit give classes of two. An unrolled design gives larger ones, and is often better left
        // to search.
        var hasManyPairs = 16 * pairs > circuit.Count - circuit.FirstGate;
        var mostFollowersArePaired = 4 * followers < 7 * pairs;
        var nearlyAllFollowersArePaired = 3 * followers < 4 * pairs;
        MayBeMiter = hasManyPairs && mostFollowersArePaired;
        if (MayBeMiter && nearlyAllFollowersArePaired)
            _most += effort.StepsPerPair * Math.Min(pairs + LeastNodes, MostPairs);
        LastStep = budget.Spent + _most;
    }

    public bool MayBeMiter { get; private set; }

    public long LastStep { get; private set; }

    public bool IsLeft => _budget.Spent < LastStep;

    /// <param name="wasProved">False for a merge by form, which says less about what questions will gain.</param>
    public void NoteMerge(bool wasProved)
    {
        if (IsLeft)
            LastStep = Math.Min(LastStep + (_effort.StepsPerMerge / (wasProved ? 1 : 4)), _budget.Spent + _most);
    }

    /// <summary>With a model there is nothing left to refute.</summary>
    public void NoteModel()
    {
        MayBeMiter = false;
        _most = _least;
        LastStep = Math.Min(LastStep, _budget.Spent + _most);
    }
}

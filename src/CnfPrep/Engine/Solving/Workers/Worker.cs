using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>One search of a portfolio. During an epoch, its proof and its good clauses go to that epoch.</summary>
internal sealed class Worker : IDerivationLog
{
    private const int LongestShared = 100;

    private readonly IDerivationLog? _proof;
    private readonly int _others;
    private Epoch? _epoch;
    private int _sharedUnits;

    public Worker(int number, SolverSettings settings, IDerivationLog? proof)
    {
        _proof = proof;
        _others = settings.Workers - 1;
        var tuning = SearchTuning.OfWorker(number, settings.ExpectsRefutations);
        Search = new CdclSearch(Budget, proof is null ? null : this, tuning)
        {
            DistrustsHistory = number == 0 && !settings.Grows,
        };
    }

    public Budget Budget { get; } = new(CancellationToken.None);

    public CdclSearch Search { get; }

    /// <summary>Goes on with the question up to a step, after taking in what others have shared.</summary>
    public SolveStatus Run(
        Epoch own, IEnumerable<Epoch> others, long lastStep, Literal[] assumptions, CancellationToken cancellation)
    {
        _epoch = own;
        Search.Clauses.Learned = Share;
        Search.PauseStep = lastStep;
        try
        {
            foreach (var other in others)
                other.ShareWith(Search);
            var status = Search.Resume(assumptions, cancellation);
            ShareNewUnits();
            return status;
        }
        finally
        {
            _epoch = null;
            Search.Clauses.Learned = null;
            Search.PauseStep = long.MaxValue;
        }
    }

    /// <summary>The search has new clauses, and so starts its units afresh.</summary>
    public void NoteRefilled() => _sharedUnits = 0;

    public void Add(ReadOnlySpan<Literal> clause) => (_epoch ?? _proof)!.Add(clause);

    public void Delete(ReadOnlySpan<Literal> clause) => (_epoch ?? _proof)!.Delete(clause);

    private void Share(ReadOnlySpan<Literal> clause, int glue)
    {
        var isGood = clause.Length == 2 || (glue <= Search.Clauses.SecondTierGlue && clause.Length <= LongestShared);
        if (clause.Length == 1 || !isGood)
            return;
        _epoch!.Share(clause, glue);

        // Each worker deletes its clauses when it sees fit, so each gets a copy of its own in the proof.
        for (var copy = 0; copy < _others && _proof is not null; copy++)
            Add(clause);
    }

    private void ShareNewUnits()
    {
        var units = Search.Clauses.Units();
        for (; _sharedUnits < units.Length; _sharedUnits++)
            _epoch!.Share(units.Slice(_sharedUnits, 1), glue: 0);
    }
}

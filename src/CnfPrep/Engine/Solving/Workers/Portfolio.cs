using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// The solver's searches. The first is always there. The others are tuned differently, join a question at its first
/// turn of the techniques, and leave when it ends. All hold the same formula, so what one learns holds for all.
/// </summary>
internal sealed class Portfolio
{
    private readonly SolverSettings _settings;
    private readonly IDerivationLog? _proof;
    private readonly List<Worker> _workers;
    private bool _areShuffled;

    public Portfolio(SolverSettings settings, IDerivationLog? proof)
    {
        _settings = settings;
        _proof = proof;
        _workers = [new Worker(0, settings, proof)];
        Answering = First.Search;
    }

    public Worker First => _workers[0];

    public IEnumerable<CdclSearch> Searches => _workers.Select(worker => worker.Search);

    /// <summary>The search that gave the last answer.</summary>
    public CdclSearch Answering { get; private set; }

    /// <summary>Starts a question with the first search alone.</summary>
    public SolveStatus Solve(Literal[] assumptions, long conflicts, long maxSteps, CancellationToken cancellation)
    {
        Answering = First.Search;
        Limit(conflicts, maxSteps);
        return Answering.Solve(assumptions, cancellation);
    }

    /// <summary>Goes on with it, for about so many conflicts and at most so many steps of each search.</summary>
    public SolveStatus Resume(Literal[] assumptions, long conflicts, long maxSteps, CancellationToken cancellation)
    {
        if (_workers.Count == 1 || First.Search.Clauses.IsRefuted)
        {
            Limit(conflicts, maxSteps);
            return First.Search.Resume(assumptions, cancellation);
        }

        ShuffleOthers();
        Limit(long.MaxValue, long.MaxValue);
        var stretch = new Stretch(_workers, conflicts, maxSteps);
        var (status, worker) = stretch.Run(assumptions, _settings.Threads, _proof, cancellation);
        Answering = worker.Search;
        if (Answering.Clauses.IsRefuted)
            First.Search.Clauses.Refute();
        return status;
    }

    /// <summary>Readies all searches for new clauses. Returns false if their units refute the formula.</summary>
    public bool PrepareForTurn()
    {
        if (!_workers.TrueForAll(worker => worker.Search.SettleUnits()))
        {
            First.Search.Clauses.Refute();
            return false;
        }

        while (_workers.Count < _settings.Workers)
            _workers.Add(new Worker(_workers.Count, _settings, _proof));
        foreach (var worker in _workers)
            worker.NoteRefilled();
        return true;
    }

    public void EndQuestion()
    {
        Limit(long.MaxValue, long.MaxValue);
        _workers.RemoveRange(1, _workers.Count - 1);
        _areShuffled = false;
    }

    private void Limit(long conflicts, long maxSteps)
    {
        First.Search.ConflictLimit = conflicts;
        First.Search.LastStep = Saturating.Add(First.Budget.Spent, maxSteps);
    }

    // The second worker differs enough by its late start. Further ones would start just as it does.
    private void ShuffleOthers()
    {
        var random = new SeededRandom(_settings.Seed);
        for (var number = 2; number < _workers.Count && !_areShuffled; number++)
            _workers[number].Search.Branching.Shuffle(known: 0, ref random);
        _areShuffled = true;
    }
}

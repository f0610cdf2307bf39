using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// The search of several workers between two turns of the techniques. Their work is cut into epochs of equal steps, and
/// what an epoch takes in is fixed in advance, so neither threads nor timing reach a result.
/// </summary>
internal sealed class Stretch
{
    private const int MaxEpochs = 200;

    // With the delay, a worker can then be ahead by about as long as the other's vivification takes.
    private const int EpochsPerUnit = 8;

    private readonly IReadOnlyList<Worker> _workers;
    private readonly long _lastConflict;
    private readonly long _maxSteps;
    private readonly long _stepsPerEpoch;
    private readonly long[] _firstSteps;
    private readonly Epoch?[][] _epochs;
    private readonly (int Epoch, SolveStatus Status)[] _answers;
    private readonly EpochOrder _order;

    /// <param name="workers">They hold the same formula.</param>
    /// <param name="conflicts">Those of the first worker after which the stretch ends.</param>
    /// <param name="maxSteps">For each worker.</param>
    public Stretch(IReadOnlyList<Worker> workers, long conflicts, long maxSteps)
    {
        _workers = workers;
        _lastConflict = workers[0].Search.Conflicts + conflicts;
        _maxSteps = maxSteps;
        var stepsPerConflict = 1 + (workers[0].Budget.Spent / Math.Max(1, workers[0].Search.Conflicts));
        _stepsPerEpoch = stepsPerConflict * (1 + (SearchSchedule.Unit / EpochsPerUnit));
        _firstSteps = [.. workers.Select(worker => worker.Budget.Spent)];
        _epochs = [.. workers.Select(_ => new Epoch?[MaxEpochs])];
        _answers = [.. workers.Select(_ => (MaxEpochs, SolveStatus.Unknown))];
        _order = new EpochOrder(workers.Count, MaxEpochs);
    }

    /// <summary>Returns the answer of the earliest epoch that has one, with its worker.</summary>
    public (SolveStatus Status, Worker Worker) Run(
        Literal[] assumptions, int threads, IDerivationLog? proof, CancellationToken cancellation)
    {
        try
        {
            ParallelWork.Together([.. Enumerable.Repeat(Work, Math.Min(threads, _workers.Count))]);
        }
        finally
        {
            WriteProof(proof);
        }

        var first = Enumerable.Range(0, _workers.Count).MinBy(worker => _answers[worker].Epoch);
        if (_answers[first].Status == SolveStatus.Unknown)
            ShareTheRest();
        return (_answers[first].Status, _workers[first]);

        void Work() => _order.Work((worker, epoch) => RunEpoch(worker, epoch, assumptions, cancellation));
    }

    /// <summary>Returns whether the stretch should go on.</summary>
    private bool RunEpoch(int number, int epoch, Literal[] assumptions, CancellationToken cancellation)
    {
        if (_answers[number].Status != SolveStatus.Unknown)
            return false;
        var worker = _workers[number];
        var steps = Math.Min((epoch + 1) * _stepsPerEpoch, _maxSteps);
        var own = _epochs[number][epoch] = new Epoch();
        var others = SharedIn(epoch - EpochOrder.Delay, receiver: number);
        var status = worker.Run(own, others, _firstSteps[number] + steps, assumptions, cancellation);
        if (status != SolveStatus.Unknown)
            _answers[number] = (epoch, status);
        return status == SolveStatus.Unknown
            && steps < _maxSteps
            && (number > 0 || worker.Search.Conflicts < _lastConflict);
    }

    private IEnumerable<Epoch> SharedIn(int epoch, int receiver) =>
        _epochs.Where((_, worker) => epoch >= 0 && worker != receiver).Select(own => own[epoch]).OfType<Epoch>();

    private void ShareTheRest()
    {
        for (var epoch = _order.End - EpochOrder.Delay; epoch < _order.End; epoch++)
        {
            for (var receiver = 0; receiver < _workers.Count; receiver++)
            {
                foreach (var other in SharedIn(epoch, receiver))
                    other.ShareWith(_workers[receiver].Search);
            }
        }
    }

    // In this order each clause stands before the epochs that took it in.
    private void WriteProof(IDerivationLog? proof)
    {
        for (var epoch = 0; epoch < MaxEpochs && proof is not null; epoch++)
        {
            foreach (var own in _epochs)
                own[epoch]?.WriteTo(proof);
        }
    }
}

using CnfPrep.Clauses;
using CnfPrep.Formulas;

namespace CnfPrep.Techniques;

/// <summary>Goes through the circuit in order, again and again with more conflicts for the pairs that were too hard.</summary>
internal sealed class SweepRounds
{
    private const int FirstConflicts = 300;
    private const int ConflictGrowth = 6;
    private const int LeastNodes = 2000;

    // A larger miter has more hard places, but no harder ones.
    private const int MostPairs = 5000;

    private readonly WorkingFormula _formula;
    private readonly Toolbox _tools;
    private readonly Circuit _circuit;
    private readonly CircuitMerges _merges;
    private readonly StructuralHashing _hashing;
    private readonly Simulation _simulation;
    private readonly NodeClasses _classes;
    private readonly PairProver _prover;

    // The candidate that each node was last asked about in this round.
    private readonly FlatList<Literal> _asked = new();

    // Above a pair that was too hard, the others are too.
    private readonly BitSet _isAboveOpenPair;
    private readonly bool _mayBeMiter;
    private long _maxCredit;
    private long _deadline;
    private int _maxConflicts = FirstConflicts;
    private int _openPairs;
    private int _rewindTo;
    private long _simulateAt;

    public SweepRounds(Toolbox tools, Circuit circuit, CircuitMerges merges)
    {
        _tools = tools;
        _formula = tools.Formula;
        _circuit = circuit;
        _merges = merges;
        _hashing = new StructuralHashing(circuit);
        _simulation = new Simulation(circuit, _formula.Budget);
        _simulation.Run();
        _classes = new NodeClasses(circuit, _simulation, _formula.Budget);
        _prover = new PairProver(_formula, circuit);
        _isAboveOpenPair = new BitSet(circuit.Count);
        LookForModel();
        SimulateWhileItParts();

        var pairs = _classes.CountPairs();
        var effort = tools.Settings.CircuitEffort;
        _mayBeMiter = _tools.Leads.Model is null && 16L * pairs > circuit.Count - circuit.FirstGate && 4L * _classes.FollowerCount < 7L * pairs;

        // Two versions of a circuit give classes of two. An unrolled design gives larger ones, and is often better left to search.
        var isClearMiter = _mayBeMiter && 3L * _classes.FollowerCount < 4L * pairs;
        _maxCredit = PlainCredit + effort.ExtraSteps + (isClearMiter ? effort.StepsPerPair * (long)Math.Min(pairs + LeastNodes, MostPairs) : 0);
        _deadline = _formula.Budget.Spent + _maxCredit;
    }

    private bool ShouldStop => _formula.ShouldStop;

    // Where few nodes look alike, even merging them all would gain little.
    private long PlainCredit => _tools.Settings.CircuitEffort.StepsPerNode * (long)(_circuit.Count + LeastNodes)
        / (_tools.Leads.Model is null && 6L * _classes.FollowerCount > _circuit.Count ? 1 : 10);

    private bool HasCredit => _formula.Budget.Spent < _deadline;

    public void Run()
    {
        for (; !ShouldStop; _maxConflicts *= ConflictGrowth)
        {
            Sweep();
            if (_openPairs == 0 || !HasCredit || _circuit.HasFalseConstraint() || _maxConflicts >= _tools.Settings.CircuitEffort.MaxConflicts)
                break;
        }

        _tools.Leads = _tools.Leads with { IsOpenMiter = _mayBeMiter && (!HasCredit || _openPairs > 0) };
        _prover.Clear();
    }

    private void SimulateWhileItParts()
    {
        const int MaxRuns = 24;
        const long NodesWorthOneParting = 400;
        for (var run = 0; run < MaxRuns && _classes.FollowerCount > 0 && !ShouldStop; run++)
        {
            var before = _classes.FollowerCount;
            Simulate(skew: 1 + (run % 2 * (1 + (run / 2 % 4))));
            if (run % 2 == 1 && NodesWorthOneParting * (before - _classes.FollowerCount) <= _circuit.Count)
                break;
        }
    }

    private void Sweep()
    {
        _asked.Clear();
        _asked.GrowTo(_circuit.Count, Literal.None);
        _openPairs = 0;
        for (var node = _circuit.FirstGate; node < _circuit.Count && !ShouldStop;)
        {
            Visit(node++);

            // Counterexamples wait until the work since the first is worth a run of the simulation.
            if (_simulation.HasWaiting && (node == _circuit.Count || _simulation.IsFull || _formula.Budget.Spent >= _simulateAt))
            {
                Simulate(skew: 1);
                node = _rewindTo;
            }
        }
    }

    private void Visit(int node)
    {
        _formula.Budget.Spend(1);
        if (_circuit.IsMerged(node))
            return;
        var isAboveOpenPair = false;
        var hasNewInput = false;
        foreach (ref var input in _circuit.InputsOf(node))
        {
            hasNewInput |= _circuit.IsMerged(input.Variable);
            input = _circuit.Find(input);
            isAboveOpenPair |= _isAboveOpenPair[input.Variable];
        }

        var isFirstVisit = _asked[node].IsNone;
        if ((hasNewInput || (isFirstVisit && _maxConflicts == FirstConflicts)) && TryMergeByForm(node))
            return;

        var candidate = _circuit.Find(_classes.CandidateFor(node));
        if (candidate == _asked[node] && !hasNewInput)
            return;
        _asked[node] = candidate;
        var maxConflicts = isAboveOpenPair ? _maxConflicts / 16 : _maxConflicts;
        var isOpen = candidate.Variable != node && HasCredit && !Ask(node, candidate, maxConflicts);
        _openPairs += isOpen ? 1 : 0;
        if (isAboveOpenPair || (isOpen && candidate.Variable != 0))
            _isAboveOpenPair.Add(node);
        else
            _isAboveOpenPair.Remove(node);
    }

    private bool TryMergeByForm(int node)
    {
        _formula.Budget.Spend(6);
        var (equal, twin) = _hashing.Match(node);
        if (equal.IsNone || _circuit.Find(equal).Variable == node)
            return false;

        // After a rewind the twin may be the later of the two.
        var (own, other) = (Literal.Positive(node), _circuit.Find(equal));
        var (later, earlier) = other.Variable < node ? (own, other) : (other, own);
        _merges.MergeByForm(later, earlier, node, twin);
        NoteMerge(later, earlier, divisor: 4);
        return later == own;
    }

    /// <summary>Returns false if the question was too hard.</summary>
    private bool Ask(int node, Literal candidate, int maxConflicts)
    {
        var status = _prover.CanDiffer(Literal.Positive(node), candidate, maxConflicts, _deadline);
        if (status == SolveStatus.Unsatisfiable)
        {
            _merges.Merge(Literal.Positive(node), candidate);
            NoteMerge(Literal.Positive(node), candidate, divisor: 1);
        }
        else if (status == SolveStatus.Satisfiable)
        {
            if (!_simulation.HasWaiting)
            {
                _rewindTo = node;
                _simulateAt = _formula.Budget.Spent + (2 * _simulation.StepsPerRun);
            }

            _simulation.AddCounterexample(_prover.Counterexample);
        }

        return status != SolveStatus.Unknown;
    }

    private void NoteMerge(Literal later, Literal earlier, int divisor)
    {
        _prover.NoteEqual(later, earlier);
        if (HasCredit)
            _deadline = Math.Min(_deadline + (_tools.Settings.CircuitEffort.StepsPerMerge / divisor), _formula.Budget.Spent + _maxCredit);
    }

    private void Simulate(int skew)
    {
        _simulation.Run(skew);
        _classes.Refine();
        LookForModel();
    }

    // A model shows that the circuits differ, so the credit for proving them equal goes.
    private void LookForModel()
    {
        if (_tools.Leads.Model is not null || _simulation.FindModel() is not (>= 0 and var pattern))
            return;
        var values = Enumerable.Range(1, _circuit.Count - 1).Select(node => _circuit.ToFormula(_simulation.ValueOf(node, pattern)));
        _tools.Leads = _tools.Leads with { Model = [.. values.Where(value => !value.IsNegative).Select(value => value.Variable).Order()] };
        _maxCredit = PlainCredit;
        _deadline = Math.Min(_deadline, _formula.Budget.Spent + _maxCredit);
    }
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Goes through the circuit in order, again and again with more conflicts for the pairs that were too hard.
/// </summary>
internal sealed class SweepRounds
{
    private const int FirstConflicts = 300;
    private const int ConflictGrowth = 6;

    private readonly WorkingFormula _formula;
    private readonly Toolbox _tools;
    private readonly Circuit _circuit;
    private readonly CircuitMerges _merges;
    private readonly StructuralHashing _hashing;
    private readonly Simulation _simulation;
    private readonly NodeClasses _classes;
    private readonly PairProver _prover;
    private readonly LinearPairs? _linearPairs;
    private readonly SweepCredit _credit;

    // The candidate that each node was last asked about in this round.
    private readonly FlatList<Literal> _asked;

    // Above a pair that was too hard, the others are too.
    private readonly BitSet _isAboveOpenPair;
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
        _asked = _formula.Scratch.NewList<Literal>(circuit.Count);
        _simulation = new Simulation(circuit, _formula.Budget, _formula.Scratch);
        _simulation.Run();
        _classes = new NodeClasses(circuit, _simulation, _formula.Budget, _formula.Scratch);
        _hashing = new StructuralHashing(circuit, _formula.Scratch);
        _prover = new PairProver(_formula, circuit);
        _linearPairs = tools.Settings.MayAddParities ? new LinearPairs(_formula, circuit, merges) : null;
        _isAboveOpenPair = new BitSet(circuit.Count);
        LookForModel();
        SimulateWhileItParts();
        _credit = new SweepCredit(_formula.Budget, tools.Settings.CircuitEffort, circuit, _classes);
        if (HasModel)
            _credit.NoteModel();
    }

    private bool ShouldStop => _formula.ShouldStop;

    private bool HasModel => _tools.Hints.Model is not null;

    public void Run()
    {
        for (; !ShouldStop; _maxConflicts *= ConflictGrowth)
        {
            Sweep();
            if (_openPairs == 0
                || !_credit.IsLeft
                || _circuit.HasFalseConstraint()
                || _maxConflicts >= _tools.Settings.CircuitEffort.MaxConflicts)
            {
                break;
            }
        }

        _tools.Hints = _tools.Hints with { IsOpenMiter = _credit.MayBeMiter && (!_credit.IsLeft || _openPairs > 0) };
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
            if (_simulation.HasWaiting
                && (node == _circuit.Count || _simulation.IsFull || _formula.Budget.Spent >= _simulateAt))
            {
                Simulate(skew: 1);
                node = _rewindTo;
                if (HasModel)
                    _credit.NoteModel();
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
        if (candidate.Variable != node && _linearPairs?.TryMerge(node, candidate) == true)
        {
            NoteMerge(Literal.Positive(node), candidate, wasProved: true);
            return;
        }

        var maxConflicts = isAboveOpenPair ? _maxConflicts / 16 : _maxConflicts;
        var isOpen = candidate.Variable != node && _credit.IsLeft && !Ask(node, candidate, maxConflicts);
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
        var own = Literal.Positive(node);
        var other = _circuit.Find(equal);
        var (later, earlier) = other.Variable < node ? (own, other) : (other, own);
        _merges.MergeByForm(later, earlier, node, twin);
        NoteMerge(later, earlier, wasProved: false);
        return later == own;
    }

    /// <summary>Returns false if the question was too hard.</summary>
    private bool Ask(int node, Literal candidate, int maxConflicts)
    {
        var status = _prover.CanDiffer(Literal.Positive(node), candidate, maxConflicts, _credit.LastStep);
        if (status == SolveStatus.Unsatisfiable)
        {
            _merges.Merge(Literal.Positive(node), candidate);
            NoteMerge(Literal.Positive(node), candidate, wasProved: true);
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

    private void NoteMerge(Literal later, Literal earlier, bool wasProved)
    {
        _prover.NoteEqual(later, earlier);
        _credit.NoteMerge(wasProved);
    }

    private void Simulate(int skew)
    {
        _simulation.Run(skew);
        _classes.Refine();
        LookForModel();
    }

    private void LookForModel()
    {
        if (HasModel || _simulation.FindModel() is not (>= 0 and var pattern))
            return;
        var values = Enumerable.Range(1, _circuit.Count - 1).Select(
            node => _circuit.ToFormula(_simulation.ValueOf(node, pattern)));
        _tools.Hints = _tools.Hints with
        {
            Model = [.. values.Where(value => !value.IsNegative).Select(value => value.Variable).Order()],
        };
    }
}

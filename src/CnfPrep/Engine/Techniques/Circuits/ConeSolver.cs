using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Asks whether two nodes can differ, of a solver that holds only gates below them. A node whose gate is left out is
/// free, so "no" holds for the whole circuit, and "yes" does if no gate was left out.
/// </summary>
internal sealed class ConeSolver
{
    private readonly WorkingFormula _formula;
    private readonly Circuit _circuit;
    private readonly PartSolver _part;
    private readonly Justification _justification;
    private readonly FlatList<Literal> _clause = new();
    private readonly FlatList<int> _unloaded = new();
    private readonly PriorityQueue<int, int> _latestFirst = new();

    public ConeSolver(WorkingFormula formula, Circuit circuit)
    {
        _formula = formula;
        _circuit = circuit;
        _part = new PartSolver(formula, circuit.ToFormula);
        _part.GrowTo(circuit.Count);
        _justification = new Justification(formula.Budget);
        _part.Solver.Guide = _justification;
    }

    public int NodeCount => _part.VariableCount;

    /// <summary>Whether every node in the solver has its gate there.</summary>
    public bool IsComplete => _latestFirst.Count == 0;

    public void Clear()
    {
        _part.Clear();
        _justification.Clear();
        _latestFirst.Clear();
    }

    /// <summary>
    /// Takes in gates below the two, the latest first, so that the nodes that are left free lie where the cones meet.
    /// </summary>
    public void LoadWindow(Literal first, Literal second, int maxNodes)
    {
        Include(first);
        Include(second);
        while (true)
        {
            while (_unloaded.Count > 0)
            {
                var node = _unloaded.Pop();
                _latestFirst.Enqueue(node, -node);
            }

            if (NodeCount >= maxNodes || !_latestFirst.TryDequeue(out var latest, out _))
                return;
            Load(latest);
        }
    }

    /// <summary>Takes in all gates below the two that are not there yet.</summary>
    public void LoadCones(Literal first, Literal second)
    {
        Include(first);
        Include(second);
        while (_unloaded.Count > 0)
            Load(_unloaded.Pop());
    }

    /// <summary>
    /// Unsatisfiable if the two are equal. What shows that is then in the proof, until the solver is cleared.
    /// </summary>
    public SolveStatus CanDiffer(Literal first, Literal second, int maxConflicts, long lastStep)
    {
        _part.Solver.LastStep = lastStep;
        _part.Solver.ConflictLimit = maxConflicts;
        var status = second == ~Circuit.False ? SolveStatus.Unsatisfiable : TryExclude(first, ~second);
        if (status == SolveStatus.Unsatisfiable && second != Circuit.False)
            status = TryExclude(~first, second);
        if (status == SolveStatus.Unsatisfiable)
            _part.PublishLemmas();
        return status;
    }

    /// <summary>After a "yes": the values of the circuit's inputs that it took.</summary>
    public void ReadCounterexample(FlatList<Literal> inputs)
    {
        inputs.Clear();
        foreach (var inner in _part.Solver.Assigned)
        {
            var literal = _part.ToOuter(inner);
            if (literal.Variable < _circuit.FirstGate)
                inputs.Add(literal);
        }
    }

    /// <summary>Tells the solver of an equivalence that was proved elsewhere, if it holds the later node.</summary>
    public void NoteEqual(Literal later, Literal earlier)
    {
        if (_part.InnerVariableOf(later) < 0)
            return;
        LoadCones(later, earlier);
        AddExclusion(later, ~earlier);
        AddExclusion(~later, earlier);
    }

    private SolveStatus TryExclude(Literal first, Literal second)
    {
        ReadOnlySpan<Literal> both = second.Variable == 0
            ? [_part.ToInner(first)]
            : [_part.ToInner(first), _part.ToInner(second)];
        _justification.Restart();
        var status = _part.Solver.Solve(both, CancellationToken.None);
        if (status == SolveStatus.Unsatisfiable)
            _part.Add(AddExclusion(first, second));
        return status;
    }

    private ReadOnlySpan<Literal> AddExclusion(Literal first, Literal second)
    {
        _clause.Clear();
        if (second == Circuit.False)
            return [];
        _clause.Add(~_part.ToInner(first));
        if (second.Variable != 0)
            _clause.Add(~_part.ToInner(second));
        _part.Solver.AddClause(_clause.Span);
        return _clause.Span;
    }

    private Literal Include(Literal literal)
    {
        if (literal.Variable == 0)
            return literal;
        if (literal.Variable >= _circuit.FirstGate && _part.InnerVariableOf(literal) < 0)
            _unloaded.Add(literal.Variable);
        return _part.ToInner(literal);
    }

    private void Load(int node)
    {
        LoadCubes(Literal.Positive(node));
        LoadCubes(~Literal.Positive(node));
    }

    private void LoadCubes(Literal output)
    {
        var cubes = _circuit.CubesOf(output);
        var forced = _part.ToInner(output);
        _formula.Budget.Spend(2 * cubes.Length);
        _justification.Begin(forced);
        var isImpossible = false;
        _clause.Clear();
        foreach (var written in cubes)
        {
            if (!written.IsNone)
            {
                var literal = _circuit.Find(written);
                isImpossible |= literal == Circuit.False;
                if (literal.Variable != 0)
                    _clause.Add(~Include(literal));
                continue;
            }

            if (!isImpossible)
                AddGateClause(forced);
            isImpossible = false;
            _clause.Clear();
        }
    }

    private void AddGateClause(Literal forced)
    {
        var written = _clause.Count;
        var length = SortedLiterals.Normalise(_clause.Span);
        if (length < 0)
            return;
        _clause.Truncate(length);
        _justification.AddCause(forced, _clause.Span);
        _clause.Add(forced);

        // With two of its literals merged, the clause propagates where the one in the proof does not.
        if (length < written)
            _part.Add(_clause.Span);
        _part.Solver.AddClause(_clause.Span);
    }
}

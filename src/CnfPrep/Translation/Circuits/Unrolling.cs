using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>What a step of an unrolling asks and promises, as DIMACS literals or constants.</summary>
/// <param name="Constraints">One for each of the design's.</param>
/// <param name="Bad">One for each property, or 0 if it was not wanted.</param>
internal sealed record UnrolledStep(int[] Constraints, int[] Bad);

/// <summary>
/// Copies a design's logic for one step after another, each with new inputs and with the latches as the last step
/// left them. Initial values fold much of the first steps away.
/// </summary>
internal sealed class Unrolling
{
    private const int True = WordName.True;

    private readonly Design _design;
    private readonly CutMapping _mapping;
    private readonly FunctionGraph _graph;
    private readonly Literal[] _terms;
    private readonly List<UnrolledStep> _steps = [];
    private readonly CancellationToken _cancellation;

    public Unrolling(Design design, CancellationToken cancellation)
    {
        _design = design;
        _cancellation = cancellation;
        var covers = new Covers();
        _mapping = new CutMapping(design, covers, cancellation);
        _graph = new FunctionGraph(covers, Stimulus.VariableOf(design, design.Depth, 0) - 1);
        _terms = new Literal[design.NodeCount];
    }

    /// <summary>Only definitions, so any inputs satisfy them. They grow with each step.</summary>
    public ClauseList Clauses => _graph.Clauses;

    /// <summary>A formula that has a model exactly if some property fails within its number of steps.</summary>
    public static CnfDocument Whole(Design design, int[] stepLimits, CancellationToken cancellation)
    {
        var unrolling = new Unrolling(design, cancellation);
        for (var left = stepLimits.Max(); left > 0; left--)
            unrolling.AddStep(stepLimits);
        return unrolling.Finish(stepLimits);
    }

    /// <summary>A clause without its false constants; or null if it has a true one.</summary>
    public static int[]? Plain(params int[] literals) =>
        literals.Contains(True) ? null : Array.FindAll(literals, literal => literal != -True);

    /// <param name="stepLimits">For each property, the number of steps in which it is wanted.</param>
    public UnrolledStep AddStep(int[] stepLimits)
    {
        _cancellation.ThrowIfCancellationRequested();
        var step = _steps.Count;
        Literal[] state = [.. _design.Latches.Select((latch, at) => step == 0 ? InitialOf(at) : TermOf(latch.Next))];
        state.CopyTo(_terms, _design.FirstLatch);
        for (var input = 0; input < _design.InputCount; input++)
            _terms[1 + input] = _graph.Free(Stimulus.VariableOf(_design, step, input));
        foreach (var gate in _mapping.UsedGates)
            _terms[gate] = _graph.Apply(_mapping.CutOf(gate), _terms);

        var constraints = _design.Constraints.Select(at => (at.Step ?? step) == step ? Encode(at.Holds) : True);
        var bad = _design.Properties.Zip(stepLimits, (property, limit) => step < limit ? Encode(property.Bad) : 0);
        _steps.Add(new UnrolledStep([.. constraints], [.. bad]));
        return _steps[^1];
    }

    /// <summary>
    /// Adds the question to the clauses. For each step, a variable says that nothing has failed before it. The
    /// constraints then hold in that step, and after the last one the variable is false.
    /// </summary>
    public CnfDocument Finish(int[] stepLimits)
    {
        var lastVariable = _graph.LastVariable;
        var isReached = True;
        var count = Math.Min(_steps.Count, stepLimits.Max());
        foreach (var (index, step) in _steps.Take(count).Index())
        {
            var isNextReached = index == count - 1 ? -True : ++lastVariable;
            int[] bad = [.. step.Bad.Where((_, property) => index < stepLimits[property]).Distinct()];
            foreach (var constraint in step.Constraints)
                Add(-isReached, constraint);
            Add([-isReached, isNextReached, .. bad]);
            foreach (var literal in bad.Append(-isReached))
                Add(-isNextReached, -literal);
            isReached = isNextReached;
        }

        Add(-isReached);

        // A latch that has an initial value has a variable too, which must not double the count.
        foreach (var (index, latch) in _design.Latches.Index().Where(at => at.Item.Initial is not null))
            Add(latch.Initial == true ? index + 1 : -(index + 1));
        return new CnfDocument(Clauses, lastVariable, NamesOfInputs(count), Projection: null);
    }

    private NameTable NamesOfInputs(int steps)
    {
        var names = new NameTable();
        var named = new HashSet<int>();
        foreach (var signal in _design.Signals.Where(signal => signal.Kind != SignalKind.Wire))
        {
            foreach (var (position, bit) in signal.Bits.Index())
            {
                var latch = bit.Variable - _design.FirstLatch;
                var isLatch = latch >= 0 && latch < _design.Latches.Length && !bit.IsNegative;
                if (isLatch && _design.Latches[latch].Initial is null && named.Add(latch))
                    names.Add(new VariableName(latch + 1, At(signal.NameOfBit(position), step: 0)));
            }
        }

        for (var step = 0; step < steps; step++)
        {
            foreach (var (input, name) in _design.InputNames.Index())
                names.Add(new VariableName(Stimulus.VariableOf(_design, step, input), At(name, step)));
        }

        return names;

        string At(string name, int step) =>
            _design.Latches is [] ? name : FormattableString.Invariant($"{name}@{step}");
    }

    private void Add(params int[] literals)
    {
        if (Plain(literals) is { } clause)
            Clauses.AddWithinLimits(clause);
    }

    private Literal InitialOf(int latch) =>
        _design.Latches[latch].Initial is { } value ? Design.False.NegatedIf(value) : _graph.Free(latch + 1);

    private Literal TermOf(Literal literal) => _terms[literal.Variable].NegatedIf(literal.IsNegative);

    private int Encode(Literal literal) => _graph.Encode(TermOf(literal));
}

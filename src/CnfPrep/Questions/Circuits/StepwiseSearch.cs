using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Translation;

namespace CnfPrep.Questions;

/// <summary>
/// Bounded model checking (Biere, Cimatti, Clarke and Zhu, 1999). It asks of each step in turn whether a property
/// fails there, so the first failure is a shortest one, and what the solver learns serves all later questions.
/// </summary>
/// <remarks>
/// The solver takes as units that the constraints hold in this step and that nothing has failed before it. Both follow
/// by propagation in the whole formula, so its steps make a refutation of that.
/// </remarks>
/// <param name="states">They take the findings.</param>
/// <param name="design">Theirs, or one with the same runs.</param>
/// <param name="settings">For the solver.</param>
/// <param name="cancellation">Ends the search with an exception.</param>
internal sealed class StepwiseSearch(
    PropertyStates states, Design design, SolverSettings settings, CancellationToken cancellation)
{
    private readonly UnrollingSolver _unrolled = new(design, settings, cancellation);

    public IncrementalSolver Solver => _unrolled.Solver;

    /// <summary>The solver's steps for all questions together.</summary>
    public long MaxSteps { get; init; } = long.MaxValue;

    /// <summary>After these a property is left open, and the others go on.</summary>
    public long StepsPerQuestion { get; init; } = long.MaxValue;

    /// <summary>The step of the design that is being checked.</summary>
    public int Step { get; private set; }

    /// <summary>Once all properties are settled: the formula that the proof refutes.</summary>
    public CnfDocument Refuted() => _unrolled.Unrolling.Finish(states.StepLimits);

    public void Run()
    {
        var properties = Enumerable.Range(0, states.StepLimits.Length);
        for (; properties.Any(IsDue); Step++)
        {
            var step = _unrolled.AddStep(states.StepLimits);
            foreach (var constraint in step.Constraints)
                Establish(constraint);
            foreach (var property in properties.Where(IsDue))
                Ask(property, step.Bad[property]);
        }
    }

    private bool IsDue(int property) => states.SafeSteps[property] == Step && Step < states.StepLimits[property];

    private void Ask(int property, int bad)
    {
        var status = _unrolled.Ask(bad, Math.Min(StepsPerQuestion, MaxSteps - Solver.Steps));
        if (status == SolveStatus.Satisfiable)
            states.NoteFailure(Stimulus.Of(states.Design, Step + 1, _unrolled.IsTrue));
        if (status != SolveStatus.Unsatisfiable)
            return;
        Establish(-bad);
        states.SafeSteps[property]++;
    }

    private void Establish(int literal)
    {
        if (Unrolling.Plain(literal) is not { } unit)
            return;
        settings.Proof?.Add(unit);
        _unrolled.AddClause(unit);
    }
}

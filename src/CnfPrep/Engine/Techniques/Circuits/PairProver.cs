using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Settles whether two nodes can differ. Most equal pairs are so for a local reason, so small windows come first, at a
/// cost that does not grow with the circuit. The rest go to a solver that keeps whole cones and what it has learned.
/// </summary>
internal sealed class PairProver(WorkingFormula formula, Circuit circuit)
{
    private const int QuestionsPerSolver = 300;
    private const int SmallWindow = 16;
    private const int LargeWindow = 96;

    private readonly ConeSolver _window = new(formula, circuit);
    private readonly ConeSolver _cones = new(formula, circuit);
    private readonly FlatList<Literal> _counterexample = new();
    private int _questions;

    /// <summary>After a "yes": values of inputs under which the two differ.</summary>
    public ReadOnlySpan<Literal> Counterexample => _counterexample.Span;

    /// <summary>After a "no", both implications follow by unit propagation until the next question.</summary>
    public SolveStatus CanDiffer(Literal later, Literal earlier, int maxConflicts, long lastStep)
    {
        _window.Clear();
        foreach (var size in (ReadOnlySpan<int>)(earlier.Variable == 0 ? [SmallWindow] : [SmallWindow, LargeWindow]))
        {
            _window.LoadWindow(later, earlier, size);
            var local = _window.CanDiffer(later, earlier, Math.Max(size, maxConflicts), lastStep);
            if (local == SolveStatus.Unsatisfiable || _window.IsComplete)
                return Conclude(_window, local);
        }

        // Gates that earlier questions needed only slow the propagation of later ones.
        if (++_questions % QuestionsPerSolver == 0)
            _cones.Clear();
        _cones.LoadCones(later, earlier);
        var status = _cones.CanDiffer(later, earlier, maxConflicts, lastStep);
        return Conclude(_cones, status);
    }

    public void NoteEqual(Literal later, Literal earlier) => _cones.NoteEqual(later, earlier);

    public void Clear()
    {
        _window.Clear();
        _cones.Clear();
    }

    private SolveStatus Conclude(ConeSolver solver, SolveStatus status)
    {
        if (status == SolveStatus.Satisfiable)
            solver.ReadCounterexample(_counterexample);
        return status;
    }
}

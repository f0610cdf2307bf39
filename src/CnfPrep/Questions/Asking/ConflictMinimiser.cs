using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Shrinks a set of conflicting assumptions to a minimal unsatisfiable subset (MUS) by leaving out one at a time: if
/// the rest has a model, that one is needed. Any such test can be as hard as the whole formula, so all of them share a
/// budget.
/// </summary>
internal sealed class ConflictMinimiser(IncrementalSolver solver)
{
    private const long LeastSteps = 10_000_000;
    private const long StepsPerLiteral = 64;
    private const long StepsPerRefutingStep = 8;

    // Below this, a pass over the clauses costs more than the tests that it saves.
    private const int WorthRotating = 16;

    private readonly CdclSearch _search = solver.Search;
    private readonly HashSet<Literal> _needed = [];
    private readonly HashSet<Literal> _tested = [];
    private Literal[] _conflict = [];

    /// <param name="assumptions">They are known to conflict.</param>
    /// <param name="refutingSteps">
    /// What the solver spent on finding that in its last call; null if another found it.
    /// </param>
    /// <param name="cancellation">Ends the shrinking. The conflict so far is still one.</param>
    public (Literal[] Literals, bool IsMinimal) Minimise(
        Literal[] assumptions, long? refutingSteps, CancellationToken cancellation)
    {
        _conflict = solver.Admit([.. assumptions.Distinct()]);
        var end = _search.Steps + LeastSteps + (StepsPerLiteral * _search.Size)
            + (StepsPerRefutingStep * (refutingSteps ?? 0));
        try
        {
            var status = refutingSteps is null ? Test(_conflict, end, cancellation) : SolveStatus.Unsatisfiable;
            if (status == SolveStatus.Satisfiable)
                throw Refusals.FalseClaim();
            if (status == SolveStatus.Unsatisfiable)
                KeepOnly(refutingSteps is null ? _search.Failed : solver.Admit(solver.Failed));
            for (var next = FirstUntested(); next >= 0 && _search.Steps < end; next = FirstUntested())
                TryWithout(next, end, cancellation);
        }
        catch (OperationCanceledException)
        {
            // The question is answered already.
        }
        finally
        {
            _search.LastStep = long.MaxValue;
        }

        return (Array.ConvertAll(_conflict, solver.ToOuter), _conflict.All(_needed.Contains));
    }

    private int FirstUntested() => Array.FindIndex(_conflict, literal => !_tested.Contains(literal));

    private void TryWithout(int index, long end, CancellationToken cancellation)
    {
        var left = _conflict[index];
        _tested.Add(left);
        var status = Test([.. _conflict[..index], .. _conflict[(index + 1)..]], end, cancellation);
        if (status == SolveStatus.Unsatisfiable)
            KeepOnly(_search.Failed);
        if (status != SolveStatus.Satisfiable)
            return;
        _needed.Add(left);
        if (_conflict.Length > WorthRotating && !_conflict.Contains(~left))
            Rotate(left);
    }

    // Half of what is left, so that one hard test does not starve the easy ones.
    private SolveStatus Test(Literal[] assumptions, long end, CancellationToken cancellation)
    {
        _search.LastStep = _search.Steps + ((end - _search.Steps) / 2);
        solver.Budget.Spend(assumptions.Length);
        return _search.Solve(assumptions, cancellation);
    }

    private void KeepOnly(ReadOnlySpan<Literal> failed) =>
        _conflict = Array.FindAll(_conflict, failed.ToArray().ToHashSet().Contains);

    /// <summary>
    /// Model rotation. Setting the assumption that was left out makes some clauses false. Any other assumption whose
    /// flip repairs them all and breaks none gives a model of the rest, and so is needed too.
    /// </summary>
    private void Rotate(Literal left)
    {
        var falseClauses = 0;
        var repairs = new int[2 * solver.SearchedVariables];
        var isSoleSupport = new bool[repairs.Length];
        _search.ForEachClause((clause, tag) =>
        {
            if (ClauseTag.IsLearned(tag))
                return;
            var support = Literal.None;
            var supports = 0;
            foreach (var literal in clause)
            {
                if (literal.Variable == left.Variable ? literal == left : _search.IsTrue(literal))
                {
                    support = literal;
                    supports++;
                }
            }

            if (supports == 1)
                isSoleSupport[support.Code] = true;
            if (supports > 0)
                return;
            falseClauses++;
            foreach (var literal in clause)
                repairs[literal.Code]++;
        });
        solver.Budget.Spend(_search.Size / 2);
        foreach (var literal in _conflict
            .Where(literal => repairs[(~literal).Code] == falseClauses && !isSoleSupport[literal.Code]))
        {
            _needed.Add(literal);
            _tested.Add(literal);
        }
    }
}

using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Lists the models that differ on some variables, by a depth-first walk over decisions on them. The decisions that
/// lead to a model fix all those variables, so the next model lies behind the last one that has not been flipped yet.
/// The path is the only state and lives here, so a listing takes no more memory as it goes on and leaves nothing in the
/// solver. Any bound among the assumptions has to be in the engine's clauses.
/// </summary>
internal sealed class ModelListing(Assumption[] assumptions, int[] distinguishing)
{
    private readonly List<(int Literal, bool IsFlipped)> _path = [];
    private bool _hasEnded;

    /// <summary>
    /// The next model; or the status that ends the list, which is unknown if an outside solver gave up.
    /// </summary>
    public SolveResult Next(QueryEngine engine, CancellationToken cancellation)
    {
        var variables = engine.Freeze(distinguishing);
        while (!_hasEnded)
        {
            int[] given = [.. Givens.Of(assumptions).Literals, .. _path.Select(step => step.Literal)];
            var literals = engine.LiteralsOf(given);
            var status = engine.Solver.Solve(literals, cancellation);
            if (status == SolveStatus.Unknown)
                return new SolveResult(status);
            if (status == SolveStatus.Unsatisfiable)
            {
                SkipFailed(engine);
                Advance();
                continue;
            }

            var model = engine.ReadModel(given).Showing(assumptions);
            var values = Array.ConvertAll(variables, literal => literal.NegatedIf(!engine.Solver.Model[literal.Code]));
            Exclude(engine, literals, values);
            return new SolveResult(status, model);
        }

        return new SolveResult(SolveStatus.Unsatisfiable);
    }

    private void Exclude(QueryEngine engine, Literal[] given, Literal[] values)
    {
        if (engine.Embedded is not { } solver)
        {
            // An outside solver is started for each question, so it gets one clause a model and no question that fails.
            engine.Solver.AddClause(Array.ConvertAll(values, literal => ~literal));
            return;
        }

        foreach (var decision in solver.Search.Propagation.DecisionsFor(solver.Admit(given), solver.Admit(values)))
            _path.Add((engine.Variables.ToDimacs(solver.ToOuter(decision)), false));
        Advance();
    }

    /// <summary>No model lies below the deepest step that took part in the failure.</summary>
    private void SkipFailed(QueryEngine engine)
    {
        var failed = engine.Solver.Failed.ToArray().Select(engine.Variables.ToDimacs).ToHashSet();
        while (_path.Count > 0 && !failed.Contains(_path[^1].Literal))
            _path.RemoveAt(_path.Count - 1);
    }

    private void Advance()
    {
        while (_path is [.., (_, true)])
            _path.RemoveAt(_path.Count - 1);
        _hasEnded = _path.Count == 0;
        if (!_hasEnded)
            _path[^1] = (-_path[^1].Literal, true);
    }
}

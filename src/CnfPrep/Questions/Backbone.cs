using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>Finds the literals that hold in every model: one is forced if no model has its negation.</summary>
internal static class Backbone
{
    /// <summary>The forced literals over some variables; null if the assumptions have no model.</summary>
    public static List<int>? Of(QueryEngine engine, int[] assumptions, int[] variables, CancellationToken cancellation)
    {
        var solver = engine.Solver;
        var candidates = engine.PrepareBothSigns(variables);
        Literal[] query = [.. engine.Prepare(assumptions), default];
        if (solver.Solve(query.AsSpan(..^1), cancellation) != SolveStatus.Satisfiable)
            return null;

        var open = candidates.Select(literal => literal.NegatedIf(!solver.IsTrue(literal))).ToList();
        var forced = new List<int>();
        for (var hasNewModel = true; open.Count > 0;)
        {
            // Steering away from the last model lets one new model clear many variables.
            if (hasNewModel)
                open.ForEach(literal => solver.Prefer(~literal));
            query[^1] = ~open[^1];
            open.RemoveAt(open.Count - 1);
            hasNewModel = solver.Solve(query, cancellation) == SolveStatus.Satisfiable;
            if (hasNewModel)
                open.RemoveAll(literal => !solver.IsTrue(literal));
            else
                forced.Add(engine.Variables.ToDimacs(~query[^1]));
        }

        return forced;
    }
}

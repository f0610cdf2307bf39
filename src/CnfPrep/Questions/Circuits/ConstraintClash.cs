using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Translation;

namespace CnfPrep.Questions;

/// <summary>Constraints that no run obeys up to some step, so that any property holds from there on.</summary>
/// <param name="Step">The first such step.</param>
/// <param name="Names">None of them can be left out.</param>
internal sealed record ConstraintClash(int Step, string[] Names)
{
    /// <summary>Null if some run obeys all constraints to the design's depth.</summary>
    public static ConstraintClash? Find(Design design, CancellationToken cancellation)
    {
        var solver = new UnrollingSolver(design with { Properties = [] }, new SolverSettings(), cancellation);

        // Each name has a variable that switches it on, above all that an unrolling uses.
        var switches = new OrderedDictionary<string, int>();
        foreach (var constraint in design.Constraints)
            switches.TryAdd(constraint.Name, Limits.MaxVariable - switches.Count);
        for (var step = 0; step < design.Depth && switches.Count > 0; step++)
        {
            foreach (var (constraint, holds) in design.Constraints.Zip(solver.AddStep([]).Constraints))
            {
                if (Unrolling.Plain(-switches[constraint.Name], holds) is { } clause)
                    solver.AddClause(clause);
            }

            if (Clash(switches.Keys))
                return new ConstraintClash(step, Minimal());
        }

        return null;

        bool Clash(IEnumerable<string> names) =>
            solver.Solve([.. names.Select(name => switches[name])]) == SolveStatus.Unsatisfiable;

        string[] Minimal()
        {
            var kept = switches.Keys.ToList();
            foreach (var name in switches.Keys)
            {
                if (Clash(kept.Where(other => other != name)))
                    kept.Remove(name);
            }

            return [.. kept];
        }
    }
}

using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>Finds the values that an answer leaves to the embedded solver.</summary>
internal sealed class ModelCompletion(CnfDocument formula, CancellationToken cancellation)
{
    private readonly VariableMap _variables = new(Math.Max(formula.VariableCount, formula.Clauses.MaxVariable));
    private IncrementalSolver? _solver;

    /// <summary>A checked model in which the literals hold; or null if there is none.</summary>
    public Model? Extend(int[] literals)
    {
        var solver = _solver ??= Load();
        if (solver.Solve(Array.ConvertAll(literals, _variables.Include), cancellation) != SolveStatus.Satisfiable)
            return null;
        var positives = Enumerable.Range(0, _variables.Count).Where(variable => !_variables.IsHelper(variable)).Select(
            Literal.Positive);
        int[] whole =
            [.. positives.Select(literal => _variables.ToDimacs(literal.NegatedIf(!solver.Model[literal.Code])))];
        return ModelCheck.CompleteAndVerify(formula, whole, source: null);
    }

    private IncrementalSolver Load()
    {
        var solver = new IncrementalSolver(_variables, stack: null, new SolverSettings());
        foreach (var clause in formula.Clauses)
            solver.AddClause(Array.ConvertAll(clause.ToArray(), _variables.Include));
        return solver;
    }
}

using CnfPrep.Clauses;
using CnfPrep.Dimacs;
using CnfPrep.Formulas;
using CnfPrep.Solving;

namespace CnfPrep.Questions;

/// <summary>
/// Turns the literals of a solver's answer into a checked model. Variables that are left out count as false. If that fails
/// and only frozen variables are given, as by a sampler, the embedded solver finds the rest.
/// </summary>
internal sealed class AnswerCompletion(CnfDocument formula, Func<int, bool> isFrozen, string? source, CancellationToken cancellation)
{
    private readonly VariableMap _variables = new(formula.VariableCount);
    private CdclSolver? _solver;

    public static IEnumerable<Model> ModelsOf(
        CnfDocument formula, SolverAnswer answer, Func<int, bool> isFrozen, CancellationToken cancellation)
    {
        var listed = ModelCheck.ListedModels(formula, answer);
        return Complete();

        // Each enumeration has a solver of its own, so that threads can share the result.
        IEnumerable<Model> Complete()
        {
            var completion = new AnswerCompletion(formula, isFrozen, answer.Source, cancellation);
            foreach (var literals in listed)
                yield return completion.Complete(literals);
        }
    }

    private Model Complete(int[] literals)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            return ModelCheck.CompleteAndVerify(formula, literals, source);
        }
        catch (CnfException) when (IsProjected(literals))
        {
            if (Search(literals) is not { } whole)
                throw;
            return ModelCheck.CompleteAndVerify(formula, whole, source);
        }
    }

    private bool IsProjected(int[] literals) =>
        literals.Length < formula.VariableCount
        && (literals.Length > 0 || formula.Projection is { Variables: [] })
        && literals.All(literal => Math.Abs(literal) <= formula.VariableCount && isFrozen(Math.Abs(literal)));

    private int[]? Search(int[] literals)
    {
        var solver = _solver ??= Load();
        if (solver.Solve(Array.ConvertAll(literals, _variables.Include), cancellation) != SolveStatus.Satisfiable)
            return null;
        var positives = Enumerable.Range(0, _variables.Count).Select(Literal.Positive);
        return [.. positives.Select(literal => _variables.ToDimacs(literal.NegatedIf(!solver.IsTrue(literal))))];
    }

    private CdclSolver Load()
    {
        var solver = new CdclSolver(new Budget(CancellationToken.None));
        foreach (var clause in formula.Clauses)
            solver.AddClause(Array.ConvertAll(clause.ToArray(), _variables.Include));
        return solver;
    }
}

using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Makes an outside solver look incremental, by starting it afresh with all clauses and the assumptions as units.
/// It numbers variables as the simplified formula does, so that the solver's proof can be joined to ours.
/// </summary>
internal sealed class RestartedSolver(IOutsideSolver solver, Reduction reduction, VariableMap variables) : ISolver
{
    private readonly ClauseList _clauses = new();
    private readonly Dictionary<int, int>? _numbers =
        reduction.Renumbering?.Index().ToDictionary(entry => entry.Item, entry => entry.Index + 1);
    private Literal[] _assumptions = [];
    private Model? _model;

    public ReadOnlySpan<Literal> Failed => _assumptions;

    public void AddClause(ReadOnlySpan<Literal> literals) => _clauses.Add([.. literals.ToArray().Select(Include)]);

    public SolveStatus Solve(ReadOnlySpan<Literal> assumptions, CancellationToken cancellation)
    {
        _assumptions = assumptions.ToArray();
        var clauses = new ClauseList(_clauses.Numbers.Length + (2 * assumptions.Length));
        foreach (var clause in _clauses)
            clauses.Add(clause);
        foreach (var assumption in assumptions)
            clauses.Add([Include(assumption)]);

        var formula = new CnfDocument(clauses, reduction.SolverVariables, new NameTable(), null);
        var answer = solver.Solve(formula, cancellation);
        _model = answer.Status == SolveStatus.Satisfiable ? ModelCheck.ModelsOf(formula, answer).First() : null;
        return answer.Status;
    }

    public bool IsTrue(Literal literal)
    {
        var number = _numbers?.GetValueOrDefault(literal.Variable) ?? variables.NumberOf(literal.Variable);
        return number > 0 && number <= _model!.VariableCount ? _model[literal.Signed(number)] : literal.IsNegative;
    }

    public void Prefer(Literal literal)
    {
        // Solvers have no common way to take hints.
    }

    private int Include(Literal literal)
    {
        if (_numbers is null)
            return variables.ToDimacs(literal);
        _numbers.TryAdd(literal.Variable, _numbers.Count + 1);
        return literal.Signed(_numbers[literal.Variable]);
    }
}

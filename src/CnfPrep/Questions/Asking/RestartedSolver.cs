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
    private readonly Restorer _restorer = new(reduction.Stack);
    private Literal[] _assumptions = [];
    private bool[] _model = [];

    public ReadOnlySpan<Literal> Failed => _assumptions;

    public ReadOnlySpan<bool> Model => _model;

    public void Load(ClauseSource clauses) => clauses(Append);

    public void AddClause(ReadOnlySpan<Literal> clause)
    {
        _restorer.Require(clause);
        Append(clause);
    }

    public void Freeze(int variable) => _restorer.Freeze(variable);

    public SolveStatus Solve(ReadOnlySpan<Literal> assumptions, CancellationToken cancellation)
    {
        _assumptions = assumptions.ToArray();
        _restorer.Require(assumptions);
        _restorer.Restore(Append);
        var clauses = new ClauseList(_clauses.Numbers.Length + (2 * assumptions.Length));
        foreach (var clause in _clauses)
            clauses.Add(clause);
        foreach (var assumption in assumptions)
            clauses.Add([Include(assumption)]);

        var formula = new CnfDocument(clauses, reduction.SolverVariables, new NameTable(), null);
        var answer = solver.Solve(formula, cancellation);
        if (answer.Status == SolveStatus.Satisfiable)
            Reconstruct(ModelCheck.ModelsOf(formula, answer).First());
        return answer.Status;
    }

    private void Reconstruct(Model solved)
    {
        _model = new bool[2 * variables.Count];
        for (var variable = 0; variable < variables.Count; variable++)
        {
            var number = _numbers?.GetValueOrDefault(variable) ?? variables.NumberOf(variable);
            var isTrue = number > 0 && number <= solved.VariableCount && solved[number];
            _model[Literal.Of(variable, !isTrue).Code] = true;
        }

        _restorer.Replay(_model);
    }

    private void Append(ReadOnlySpan<Literal> clause) => _clauses.Add([.. clause.ToArray().Select(Include)]);

    private int Include(Literal literal)
    {
        if (_numbers is null)
            return variables.ToDimacs(literal);
        _numbers.TryAdd(literal.Variable, _numbers.Count + 1);
        return literal.Signed(_numbers[literal.Variable]);
    }
}

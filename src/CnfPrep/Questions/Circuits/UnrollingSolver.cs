using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Translation;

namespace CnfPrep.Questions;

/// <summary>The one solver on an unrolling that grows, in that unrolling's numbers.</summary>
internal sealed class UnrollingSolver
{
    private const int LastHelperNumber = 1_000_000_000;

    private readonly VariableMap _variables = new(Limits.MaxVariable);
    private readonly FlatList<Literal> _clause = new();
    private readonly CancellationToken _cancellation;
    private int _loadedNumbers;

    public UnrollingSolver(Design design, SolverSettings settings, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        Unrolling = new Unrolling(design, cancellation);

        // Checkers make room for every number up to the highest, so a proof does without helpers.
        _variables.LastHelperNumber = settings.Proof is null ? LastHelperNumber : 0;
        var growing = settings with { Grows = true, ExpectsRefutations = true };
        Solver = new IncrementalSolver(_variables, stack: null, growing);
    }

    public Unrolling Unrolling { get; }

    public IncrementalSolver Solver { get; }

    public UnrolledStep AddStep(int[] stepLimits)
    {
        var step = Unrolling.AddStep(stepLimits);
        var clauses = new ClauseList.Enumerator(Unrolling.Clauses.Numbers[_loadedNumbers..]);
        while (clauses.MoveNext())
            AddClause(clauses.Current);
        _loadedNumbers = Unrolling.Clauses.Numbers.Length;
        return step;
    }

    public void AddClause(ReadOnlySpan<int> clause) => Solver.AddClause(Include(clause));

    public SolveStatus Solve(ReadOnlySpan<int> assumptions) => Solver.Solve(Include(assumptions), _cancellation);

    /// <summary>Whether a literal of the unrolling, which may be a constant, can be true.</summary>
    public SolveStatus Ask(int literal, long maxSteps)
    {
        if (literal == WordName.False)
            return SolveStatus.Unsatisfiable;
        if (maxSteps < 0)
            return SolveStatus.Unknown;
        Solver.MaxSteps = maxSteps;
        return Solve(literal == WordName.True ? [] : [literal]);
    }

    /// <summary>In the last model. A variable that the solver has never seen is false.</summary>
    public bool IsTrue(int variable) =>
        _variables.Contains(variable) && Solver.Model[_variables.ToLiteral(variable).Code];

    private ReadOnlySpan<Literal> Include(ReadOnlySpan<int> literals)
    {
        _clause.Clear();
        foreach (var literal in literals)
            _clause.Add(_variables.Include(literal));
        return _clause.Span;
    }
}

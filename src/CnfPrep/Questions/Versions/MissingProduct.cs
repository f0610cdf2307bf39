using System.Runtime.InteropServices;
using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Looks for a product of one version that the other does not have. A demand without open variables is one question:
/// can its clause be false? The others fall into parts that share no open variable. For each, the solver proposes a
/// product that fails the part under all values seen so far, and a second one looks for values that fit it after all.
/// Those are finitely many, so this ends (Janota and Marques-Silva, 2011).
/// </summary>
internal sealed class MissingProduct
{
    private readonly JointFormula _joint;
    private readonly VariableMap _variables;
    private readonly IncrementalSolver _solver;
    private readonly CancellationToken _cancellation;

    public MissingProduct(JointFormula joint, CancellationToken cancellation)
    {
        _joint = joint;
        _cancellation = cancellation;
        _variables = VariableMap.InOrder(joint.VariableCount);
        _solver = new IncrementalSolver(_variables, stack: null, new SolverSettings());
        _solver.Load(joint.Given.ForEach);
    }

    /// <summary>
    /// Each variable's value where all of the first version's products have one; or null if it has none.
    /// </summary>
    public bool?[]? Forced(int[] variables)
    {
        if (_solver.Solve([], _cancellation) != SolveStatus.Satisfiable)
            return null;
        var candidates = _solver.Admit(Array.ConvertAll(variables, Literal.OfDimacs));
        return new ForcedVariables(_solver.ModelsNearby()).Find([], candidates, _cancellation);
    }

    /// <summary>
    /// Tells the literals of one; or is null if there is none. A product that a rule forbids comes first.
    /// </summary>
    public Func<int, bool>? Find()
    {
        var lacked = Array.ConvertAll(_joint.Lacked, node => Literal.OfDimacs(-node.Variable));
        var known = new HashSet<int[]>(new SameLiterals());
        foreach (var clause in _joint.Given)
            known.Add(Sorted(clause));

        var open = new List<int[]>();
        var canLack = _solver.Solve(lacked, _cancellation) == SolveStatus.Satisfiable;
        foreach (var clause in canLack ? _joint.Demands : new ClauseList())
        {
            var literals = Sorted(clause);
            if (Array.Exists(literals, IsOpen))
                open.Add(literals);
            else if (!known.Contains(literals) && Allows([.. lacked, .. literals.Select(at => Literal.OfDimacs(-at))]))
                return Found();
        }

        var isFound = PartsOf(open).Any(part => CanFail(part, lacked)) || lacked.Any(literal => Allows([~literal]));
        return isFound ? Found() : null;
    }

    private static int[] Sorted(ReadOnlySpan<int> clause)
    {
        var literals = clause.ToArray();
        Array.Sort(literals);
        return literals;
    }

    private bool IsOpen(int literal) => _joint.Open.Contains(Math.Abs(literal));

    private bool Allows(Literal[] literals) => _solver.Solve(literals, _cancellation) == SolveStatus.Satisfiable;

    private Func<int, bool> Found()
    {
        var model = _solver.Model.ToArray();
        return literal => model[Literal.OfDimacs(literal).Code];
    }

    private IEnumerable<int[][]> PartsOf(List<int[]> clauses)
    {
        var leaders = _joint.Open.ToDictionary(variable => variable);
        foreach (var clause in clauses)
        {
            var first = LeaderOf(Array.Find(clause, IsOpen));
            foreach (var literal in clause.Where(IsOpen))
                leaders[LeaderOf(literal)] = first;
        }

        return clauses.GroupBy(clause => LeaderOf(Array.Find(clause, IsOpen))).Select(part => part.ToArray());

        int LeaderOf(int literal)
        {
            var variable = Math.Abs(literal);
            while (leaders[variable] != variable)
                variable = leaders[variable] = leaders[leaders[variable]];
            return variable;
        }
    }

    private bool CanFail(int[][] part, Literal[] lacked)
    {
        var clauses = new ClauseList();
        foreach (var clause in part)
            clauses.Add(clause);
        var fitting = new ModelCompletion(new CnfDocument(clauses, 0, new NameTable(), null), _cancellation);
        int[] decided = [.. part.SelectMany(clause => clause).Select(Math.Abs).Distinct().Where(at => !IsOpen(at))];
        var fails = _solver.NewFrozenHelper();
        var isFalse = new Literal?[part.Length];
        while (Allows([.. lacked, fails]))
        {
            var product = Found();
            if (fitting.Extend(Array.ConvertAll(decided, at => product(at) ? at : -at)) is not { } values)
                return true;
            var needed =
                Enumerable.Range(0, part.Length).Where(at => !part[at].Any(open => IsOpen(open) && values[open]));
            _solver.AddClause([~fails, .. needed.Select(index => isFalse[index] ??= Denial(part[index]))]);
        }

        return false;
    }

    /// <summary>A helper that makes a clause false but for its open literals.</summary>
    private Literal Denial(int[] clause)
    {
        var helper = _solver.NewFrozenHelper();
        foreach (var literal in clause.Where(literal => !IsOpen(literal)))
            _solver.AddClause([~helper, Literal.OfDimacs(-literal)]);
        return helper;
    }

    private sealed class SameLiterals : IEqualityComparer<int[]>
    {
        public bool Equals(int[]? first, int[]? second) => first.AsSpan().SequenceEqual(second);

        public int GetHashCode(int[] literals)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(literals.AsSpan()));
            return hash.ToHashCode();
        }
    }
}

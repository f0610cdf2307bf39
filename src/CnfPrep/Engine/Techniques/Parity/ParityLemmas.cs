using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// Keeps short XOR constraints in a proof as clauses, with new variables that only the proof has.
/// </summary>
/// <remarks>
/// Those variables' numbers are used again later, which needs all their clauses gone. But checkers keep a clause that
/// forces a literal. So each clause also holds the negations of two guards, which are true only where the goal is
/// false. With two, not even a guard can be forced before the formula is refuted.
/// </remarks>
internal sealed class ParityLemmas : IDisposable
{
    private readonly WorkingFormula _formula;
    private readonly IDerivationLog _proof;
    private readonly Parity _goal;
    private readonly Literal _firstGuard;
    private readonly Literal _secondGuard;
    private int _newVariables;

    public ParityLemmas(WorkingFormula formula, IDerivationLog proof, Parity goal)
    {
        _formula = formula;
        _proof = proof;
        _goal = goal;
        _firstGuard = Literal.Positive(NewVariable());
        _secondGuard = Literal.Positive(NewVariable());
        ForEachGuardClause(proof.Add);
    }

    /// <summary>Adds the constraint that a new variable is the sum of two others, and returns both.</summary>
    public (int Variable, Parity Definition) Define(int first, int second)
    {
        var variable = NewVariable();
        var definition = Parity.Of([first, second, variable], isOdd: false);

        // The new variable is the highest, and RAT wants it first.
        foreach (var clause in definition.Clauses())
            _proof.Add(Guarded([clause[^1], .. clause[..^1]]));
        return (variable, definition);
    }

    /// <summary>Adds the sum of constraints that are in the proof, or with none a constraint that propagates.</summary>
    public void Derive(Parity sum, params IReadOnlyList<Parity> summands)
    {
        var cases = CasesFor(sum, summands);
        foreach (var clause in sum.Clauses())
            CaseLemmas.Prove(_proof, Guarded(clause), cases);
    }

    public void Delete(Parity parity)
    {
        foreach (var clause in parity.Clauses())
            _proof.Delete(Guarded(clause));
    }

    public void Dispose() => ForEachGuardClause(_proof.Delete);

    /// <summary>The variables to split on, so that propagation assigns all others once the sum's are.</summary>
    private static Literal[] CasesFor(Parity sum, IReadOnlyList<Parity> summands)
    {
        List<int> assigned = [.. sum.Variables];
        List<Literal> cases = [];
        while (FewestOpen() is [var variable, .. var others])
        {
            assigned.Add(variable);
            if (others.Length > 0)
                cases.Add(Literal.Positive(variable));
        }

        return [.. cases];

        int[] FewestOpen()
        {
            int[] fewest = [];
            foreach (var summand in summands)
            {
                var open = Array.FindAll(summand.Variables, variable => !assigned.Contains(variable));
                fewest = open.Length > 0 && (fewest.Length == 0 || open.Length < fewest.Length) ? open : fewest;
            }

            return fewest;
        }
    }

    private int NewVariable() => _formula.VariableCount + _newVariables++;

    private Literal[] Guarded(ReadOnlySpan<Literal> clause) => [.. clause, ~_firstGuard, ~_secondGuard];

    private void ForEachGuardClause(Action<ReadOnlySpan<Literal>> visit)
    {
        foreach (var clause in _goal.Clauses())
        {
            visit([_firstGuard, .. clause]);
            visit([_secondGuard, .. clause]);
        }
    }
}

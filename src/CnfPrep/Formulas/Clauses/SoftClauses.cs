using System.Numerics;

namespace CnfPrep.Formulas;

/// <summary>
/// The clauses of a weighted formula that may be false, each at the cost of its weight. A clause that is no unit gets a
/// helper that lets it be false, so that the engine only has to keep the cost's literals as they are.
/// </summary>
/// <param name="Clauses">As written.</param>
/// <param name="Weights">One for each clause. None is 0.</param>
/// <param name="HasHeader">Whether its file has the format from before 2022, in which it is then written too.</param>
internal sealed record SoftClauses(ClauseList Clauses, ulong[] Weights, bool HasHeader)
{
    public int HelperCount
    {
        get
        {
            var count = 0;
            foreach (var clause in Clauses)
                count += clause.Length == 1 ? 0 : 1;
            return count;
        }
    }

    public BigInteger TotalWeight => Weights.Aggregate(UInt128.Zero, (sum, weight) => sum + weight);

    public BigInteger CostOf(Func<int, bool> isTrue)
    {
        var cost = UInt128.Zero;
        var index = 0;
        foreach (var clause in Clauses)
        {
            var isSatisfied = false;
            foreach (var literal in clause)
                isSatisfied = isSatisfied || isTrue(literal);
            cost += isSatisfied ? 0 : Weights[index];
            index++;
        }

        return cost;
    }

    /// <summary>For each clause, the literal that is true when it is false.</summary>
    /// <param name="lastVariable">The helpers are numbered after it.</param>
    public int[] CostlyLiterals(int lastVariable)
    {
        var literals = new int[Weights.Length];
        var index = 0;
        foreach (var clause in Clauses)
            literals[index++] = clause is [var only] ? -only : ++lastVariable;
        return literals;
    }

    /// <summary>The hard clauses, and then each clause that needs a helper with that helper.</summary>
    /// <param name="hard">They stay as they are.</param>
    /// <param name="lastVariable">The helpers are numbered after it.</param>
    public ClauseList RelaxedBeside(ClauseList hard, int lastVariable)
    {
        var all = hard.Copy();
        foreach (var clause in Clauses)
        {
            if (clause.Length != 1)
                all.Add([.. clause, ++lastVariable]);
        }

        return all;
    }
}

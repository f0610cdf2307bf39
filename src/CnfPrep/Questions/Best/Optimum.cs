using System.Numerics;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>Some sums to minimise. A later one only breaks the ties of those before it.</summary>
internal sealed record OptimumQuestion(int[] Given, LinearForm[] Sums)
{
    /// <summary>The last sums, which nobody has asked for. They get a short search, and need no proof.</summary>
    public int TieBreakers { get; init; }

    /// <summary>For the search after the first model.</summary>
    public long MaxSteps { get; init; } = long.MaxValue;

    /// <summary>Is told a sum's index, its least value so far and its lower bound.</summary>
    public Action<int, BigInteger, BigInteger>? Progress { get; init; }
}

/// <summary>The best model that was found.</summary>
/// <param name="Model">It has been checked against the clauses.</param>
/// <param name="Bounds">For each sum, what it cannot be below while those before it are at their least.</param>
/// <param name="ProvedSums">How many of the sums, from the first, are proved least.</param>
internal sealed record Optimum(Model Model, BigInteger[] Bounds, int ProvedSums)
{
    /// <summary>Null if there is no model. The result does not depend on earlier questions.</summary>
    public static Optimum? Of(OptimumQuestion question, Inquiry inquiry, Lease lease)
    {
        if (!Array.TrueForAll(question.Sums, sum => sum.FitsSearch))
            throw new CnfException(ModelCodes.PastLimit, "A total is past the limit of 126 bits. Use fewer digits.");
        return inquiry.Overview(lease) is { } overview && GraphOptimum.CanAnswer(overview, question)
            ? GraphOptimum.Of(question, overview, lease)
            : SearchedOptimum.Of(question, inquiry.Reduction, lease.Cancellation);
    }
}

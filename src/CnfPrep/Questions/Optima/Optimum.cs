using System.Numerics;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>One or more sums to minimise. A later one only breaks the ties of those before it.</summary>
internal sealed record OptimumQuestion(Givens Givens, LinearForm[] Sums)
{
    /// <summary>The last sums, which nobody has asked for. They get a short search, and need no proof.</summary>
    public int TieBreakers { get; init; }

    /// <summary>Whether any model within the limits will do, so that the first sum only leads the way to one.</summary>
    public bool WantsAnyModel { get; init; }

    /// <summary>For the search after the first model.</summary>
    public long MaxSteps { get; init; } = long.MaxValue;

    /// <summary>Is told a sum's index, its least value so far and its lower bound.</summary>
    public Action<int, BigInteger, BigInteger>? Progress { get; init; }

    /// <summary>The limits on the first sum itself. If the best model passes one of them, every model does.</summary>
    public Givens Ceilings => new([], Array.FindAll(Givens.Limits, limit => limit.Sum == Sums[0]));

    /// <summary>All other givens, which have to be enforced.</summary>
    public Givens Unfoldable => Givens.Without(Ceilings.Limits);

    /// <summary>The question for any model of givens that have limits.</summary>
    public static OptimumQuestion ForAnyModel(Givens givens) =>
        new(givens, [givens.Limits.MaxBy(limit => limit.Sum.Spread)!.Sum]) { WantsAnyModel = true };
}

/// <summary>The best model that was found.</summary>
/// <param name="Model">It has been checked against the clauses. Null if none was found.</param>
/// <param name="Bounds">For each sum, what it cannot be below while those before it are at their least.</param>
/// <param name="ProvedSums">How many of the sums, from the first, are proved least.</param>
internal sealed record Optimum(Model? Model, BigInteger[] Bounds, int ProvedSums)
{
    /// <summary>There is no model.</summary>
    public static Optimum None { get; } = new(null, [], 0);

    /// <summary>The steps ran out before a model within the limits was found.</summary>
    public static Optimum Undecided { get; } = None with { IsUndecided = true };

    public bool IsUndecided { get; private init; }
}

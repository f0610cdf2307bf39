using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>Finds the model of a weighted formula whose false soft clauses weigh least.</summary>
internal sealed class CheapestModel(Reduction reduction, Assumption[] assumptions)
{
    /// <summary>For the search after the first model.</summary>
    public long MaxSteps { get; init; } = long.MaxValue;

    public IProgress<GoalOutcome>? Progress { get; init; }

    /// <summary>The limits on clauses and weights keep every cost within a decimal.</summary>
    public static GoalOutcome OutcomeOf(BigInteger cost, BigInteger bound) =>
        new("cost", (decimal)cost, (decimal)bound, IsMinimum: true, IsProved: cost == bound);

    /// <summary>The cost, over the original's variables and the helpers of its soft clauses.</summary>
    public static LinearForm SumOf(Reduction weighted) => new(
        weighted.Soft!.CostlyLiterals(weighted.Variables.UserVariables),
        Array.ConvertAll(weighted.Soft.Weights, weight => (BigInteger)weight),
        scale: 1);

    /// <summary>A cancellation or the step limit ends the search with the best model so far.</summary>
    /// <param name="known">One in which the assumptions hold.</param>
    /// <param name="engine">Gives one that is used up by this question.</param>
    /// <param name="cancellation">Ends the search.</param>
    public SolveResult From(Model known, Func<QueryEngine> engine, CancellationToken cancellation)
    {
        var question = new OptimumQuestion(Givens.Of(assumptions), [SumOf(reduction)])
        {
            MaxSteps = MaxSteps,
            Progress = (_, least, bound) => Progress?.Report(OutcomeOf(least, bound)),
        };

        var optimum = new Optimum(known, [0], ProvedSums: 0);
        try
        {
            optimum = SearchedOptimum.Of(question, engine, cancellation);
        }
        catch (OperationCanceledException)
        {
            // There is a model already.
        }

        var model = optimum.Model ?? throw ReconstructionCheck.Failure();
        var cost = reduction.Soft!.CostOf(literal => model[literal]);
        if (cost < optimum.Bounds[0] || (optimum.ProvedSums > 0 && cost != optimum.Bounds[0]))
            throw ReconstructionCheck.Failure();
        return new SolveResult(SolveStatus.Satisfiable, model) { Cost = OutcomeOf(cost, optimum.Bounds[0]) };
    }
}

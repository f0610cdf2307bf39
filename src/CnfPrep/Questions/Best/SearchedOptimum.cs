using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>
/// Finds an optimum by core-guided search. That fills its solver with clauses for one question only, so it has a fresh
/// one, on which no earlier question has left a trace.
/// </summary>
internal static class SearchedOptimum
{
    private const long TieBreakingSteps = 2_000_000;

    /// <summary>Once there is a model, a cancellation ends the search with the best so far.</summary>
    public static Optimum? Of(OptimumQuestion question, Reduction reduction, CancellationToken cancellation)
    {
        var engine = QueryEngine.Fresh(reduction, cancellation);
        var solver = engine.Embedded!;
        engine.Freeze([.. question.Sums.SelectMany(sum => sum.Literals)]);
        foreach (var literal in engine.LiteralsOf(question.Given))
            solver.AddClause([literal]);
        if (solver.Solve([], cancellation) != SolveStatus.Satisfiable)
            return null;

        var best = solver.Model.ToArray();
        var bounds = Array.ConvertAll(question.Sums, sum => sum.Floor);
        var lastStep = Saturating.Add(solver.Steps, question.MaxSteps);
        var proved = 0;
        while (proved < bounds.Length && TryMinimise(proved))
            proved++;
        return new Optimum(engine.ModelOf(best, question.Given), bounds, proved);

        bool TryMinimise(int index)
        {
            var sum = question.Sums[index];
            Cost[] costs =
            [
                .. engine.LiteralsOf(sum.Literals)
                .Zip(sum.Weights, (literal, weight) => new Cost(literal, (Int128)weight)),
            ];
            var isTieBreaker = index >= bounds.Length - question.TieBreakers;
            var search = new CoreGuidedSearch(solver, costs, cancellation)
            {
                Progress = (least, bound) => question.Progress?.Invoke(index, least, bound),
            };
            var steps = Math.Clamp(lastStep - solver.Steps, 0, isTieBreaker ? TieBreakingSteps : long.MaxValue);
            var isProved = IsProved(search, steps);
            if (search.Best is not null && search.BestCost <= Cost.TotalOf(costs, best))
                best = search.Best;
            bounds[index] = BigInteger.Max(bounds[index], search.LowerBound);
            if (isProved && index + 1 < bounds.Length)
                search.KeepCheapest();
            return isProved;
        }
    }

    private static bool IsProved(CoreGuidedSearch search, long steps)
    {
        try
        {
            return search.Minimise(steps) == SolveStatus.Satisfiable;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }
}

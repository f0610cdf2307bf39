using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Puts literals, sums and limits in the formula's numbers to the graph of all products. The widest limit takes one
/// pass, since a literal is possible within it exactly when the cheapest model with that literal is. Any other limit
/// has to be unfolded into the graph.
/// </summary>
internal sealed class GraphQuestions(CompiledCount overview, CancellationToken cancellation)
{
    // Some seconds.
    private const long UnfoldingSteps = 200_000_000;

    public CompiledCount Overview => overview;

    public bool CanTake(LinearForm sum) => sum.Spread < KeptSum.MaxTotal && sum.Literals.All(overview.IsAskable);

    public bool CanTake(Givens givens) =>
        givens.Literals.All(overview.IsAskable) && givens.Limits.All(limit => CanTake(limit.Sum));

    /// <summary>
    /// The cheapest models that have some literals. A negative weight becomes a cost of the opposite literal, so costs
    /// count from the sum's floor.
    /// </summary>
    public GraphCosts Cheapest(LinearForm sum, CountGraph graph, int[] literals) => new(graph, CostsOf(sum, literals));

    /// <summary>
    /// A graph in which the models with the given literals keep the limits; or null if that takes too many steps.
    /// </summary>
    public CountGraph? Within(Givens givens, long steps = UnfoldingSteps)
    {
        var graph = overview.Graph;
        var budget = BudgetOf(steps);
        foreach (var limit in givens.Limits.OrderBy(limit => limit.Sum.Spread))
            graph = graph is null ? null : Unfolded(limit, Near(limit, graph, givens.Literals), budget);
        return graph;
    }

    /// <summary>Tells whether a model has an askable literal; or is null if that takes too many steps.</summary>
    public Predicate<int>? Possibilities(Givens givens)
    {
        var widest = givens.Limits.MaxBy(limit => limit.Sum.Spread) ?? SumLimit.OfCount([], 0);
        if (Within(givens.Without(widest)) is not { } graph)
            return null;
        var least = Cheapest(widest.Sum, graph, givens.Literals).LeastWithEach();
        var room = RoomOf(widest);
        return literal => least[overview.LiteralOf(literal).Code] <= room;
    }

    /// <summary>Whether each of the graph's variables is true in a model that comes nearest to a limit.</summary>
    /// <returns>Null if there is none, or if that takes too many steps.</returns>
    public bool[]? Nearest(SumLimit limit, CountGraph graph, int[] literals)
    {
        var near = Near(limit, graph, literals);
        return near[near.Root].IsEmpty
            ? null
            : new SumApproach(near, CostsOf(limit.Sum, []), BudgetOf(UnfoldingSteps)).Nearest(RoomOf(limit));
    }

    /// <summary>What the costs may add up to. It is negative if even none is too much.</summary>
    private static long RoomOf(SumLimit limit) =>
        (long)BigInteger.Clamp(limit.Most - limit.Sum.Floor, -1, limit.Sum.Spread);

    private Budget BudgetOf(long steps)
    {
        var budget = new Budget(cancellation);
        budget.Allow(steps);
        return budget;
    }

    private long[] CostsOf(LinearForm sum, int[] literals)
    {
        var costs = overview.CostsRequiring(literals);
        foreach (var (literal, weight) in sum.Literals.Zip(sum.Weights))
        {
            var costly = overview.LiteralOf(literal).NegatedIf(weight.Sign < 0).Code;
            costs[costly] = Math.Min(GraphCosts.Forbidden, costs[costly] + (long)BigInteger.Abs(weight));
        }

        return costs;
    }

    /// <summary>A copy with just the literals' models, less the branches that alone would pass a limit.</summary>
    private CountGraph Near(SumLimit limit, CountGraph graph, int[] literals)
    {
        var models = Cheapest(limit.Sum, graph, literals);
        return models.Within(RoomOf(limit) - models.Least);
    }

    private CountGraph? Unfolded(SumLimit limit, CountGraph graph, Budget budget)
    {
        var kept = limit.ToKeptSum();
        var literals = Array.ConvertAll(kept.Literals, overview.LiteralOf);
        return new GraphSum(literals, kept.Weights, kept.Bound, Literal.None)
            .ApplyTo(graph, new CountLimits().GraphWords, budget);
    }
}

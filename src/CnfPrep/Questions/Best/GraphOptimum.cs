using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Reads an optimum off the graph of all products. Each sum leaves the graph of its cheapest models to the next, and
/// the solver then checks the product and fills in its helpers.
/// </summary>
internal static class GraphOptimum
{
    public static bool CanAnswer(CompiledCount overview, OptimumQuestion question) =>
        question.Given.All(overview.IsAskable)
        && question.Sums.All(sum => sum.Spread < GraphCosts.Forbidden && sum.Literals.All(overview.IsAskable));

    public static Optimum? Of(OptimumQuestion question, CompiledCount overview, Lease lease)
    {
        var graph = overview.Graph!;
        var bounds = new BigInteger[question.Sums.Length];
        foreach (var (index, sum) in question.Sums.Index())
        {
            var models = CostsOf(sum, graph, overview, index == 0 ? question.Given : []);
            if (models.Least >= GraphCosts.Forbidden)
                return null;
            bounds[index] = sum.Floor + models.Least;
            graph = models.OnlyCheapest();
        }

        var isTrue = graph.FirstModel();
        var product = overview.Askable.Select(number => isTrue[overview.LiteralOf(number).Variable] ? number : -number);
        var model = Inquiry.Find(lease, [.. product, .. question.Given]);
        var isAsFound = model is not null
            && question.Sums.Select(sum => sum.UnitsIn(at => model[at])).SequenceEqual(bounds);
        return isAsFound ? new Optimum(model!, bounds, bounds.Length) : throw ReconstructionCheck.Failure();
    }

    /// <summary>
    /// A negative weight becomes a cost of the opposite literal, so costs count from the sum's floor.
    /// </summary>
    private static GraphCosts CostsOf(LinearForm sum, CountGraph graph, CompiledCount overview, int[] given)
    {
        var costs = overview.CostsRequiring(given);
        foreach (var (literal, weight) in sum.Literals.Zip(sum.Weights))
        {
            var costly = overview.LiteralOf(literal).NegatedIf(weight.Sign < 0).Code;
            costs[costly] = Math.Min(GraphCosts.Forbidden, costs[costly] + (long)BigInteger.Abs(weight));
        }

        return new GraphCosts(graph, costs);
    }
}

using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>Each feature's share of the products, from one count and one pass down its graph.</summary>
internal static class FeatureShares
{
    // More than a double holds, so that a share is 0 or 1 only where that is exact or within rounding.
    private const int FractionBits = 1000;

    /// <summary>By the features' names, in the model's order; or null if there is no product.</summary>
    public static OrderedDictionary<string, double>? Of(
        CnfDocument formula, Givens givens, CountLimits limits, CancellationToken cancellation)
    {
        var question = CountQuestion.Of(formula, source: null);
        question.RequireWholeFactor();
        var counted = question.Formula.Projection?.Variables.ToHashSet();
        var named = formula.Names.FeatureVariables.Any()
            ? formula.Names.FeatureVariables
            : Enumerable.Range(1, formula.VariableCount);
        int[] variables = [.. named.Distinct().Where(variable => counted?.Contains(variable) != false)];
        var compiled = CompiledCount.Of(question.Formula, givens, variables, limits, cancellation);
        if (compiled.Models is { IsZero: true })
            return null;

        var shares = new OrderedDictionary<string, double>();
        if (variables.Length == 0)
            return shares;
        var walk = new GraphWalk(compiled.RequireGraph(), cancellation);
        var counts = walk.CountsWithEach(cancellation);
        foreach (var variable in variables)
        {
            var scaled = (counts[compiled.LiteralOf(variable).Variable] << FractionBits) / walk.Total;
            shares[formula.Names.NameOf(variable) ?? formula.Words.Describe(variable)] =
                Math.ScaleB((double)scaled, -FractionBits);
        }

        return shares;
    }
}

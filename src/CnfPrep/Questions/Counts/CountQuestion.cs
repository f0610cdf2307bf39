using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>What is to be counted.</summary>
/// <param name="Formula">Plain clauses, over a projection or else over all variables.</param>
/// <param name="Weights">Whole numbers for both literals of some variables. A model counts their product.</param>
/// <param name="Factor">What that count is multiplied by.</param>
internal sealed record CountQuestion(CnfDocument Formula, Dictionary<int, BigInteger> Weights, Fraction Factor)
{
    /// <summary>Whether the answer is a number of models.</summary>
    public bool IsWhole => Weights.Count == 0 && Factor is { IsWhole: true, Sign: >= 0 };

    /// <summary>The word for it in the counting competition.</summary>
    public string Task => (Formula.Projection is null ? "" : "p") + (IsWhole ? "mc" : "wmc");

    public static CountQuestion Of(CnfDocument formula, string? source)
    {
        if (formula.HasUnreadCounterLines)
        {
            const string What = "weights or a goal in a notation that is not read, such as 'c weights' or 'c max'";
            throw CountFactors.Refusal(What, "Remove those lines for the plain count.", source);
        }

        var isOfAll = formula.Counting?.CountsAllVariables(formula.Projection) ?? formula.Projection is null;
        var counted = isOfAll ? null : formula.Projection!.Variables;

        // The engine's helpers are not defined by the user's variables, so they must not be counted.
        if (isOfAll && formula.EngineHelpers > 0)
            counted = [.. Enumerable.Range(1, formula.VariableCount - formula.EngineHelpers)];
        var projection = counted is null ? null : new Projection(counted, null);
        var plain = new CnfDocument(formula.Clauses, formula.VariableCount, new NameTable(), projection)
        {
            // Only the sums are needed, and the collector would trace every other rule again and again.
            Rules = formula.Rules?.Helpers is { } helpers ? new RuleTable([], helpers) : null,
        };
        if (formula.Counting is not { } lines)
            return new CountQuestion(plain, [], Fraction.One);
        var (weights, unit) = CountFactors.WeightsOf(lines, counted, source);
        return new CountQuestion(plain, weights, unit * CountFactors.MultiplierOf(lines, source));
    }

    /// <summary>For those who take the answer as a number of models.</summary>
    public BigInteger RequireWholeFactor() => IsWhole
        ? Factor.Numerator
        : throw new CnfException(
            CountCodes.Weighted, "The formula has weights, so its count is no number of models. Use WeightedCount.");

    public Fraction Answer(Givens givens, CountLimits limits, CancellationToken cancellation) =>
        Factor * CompiledCount.Of(Formula, givens, askable: [], limits, cancellation, Weights).Models!.Value;
}

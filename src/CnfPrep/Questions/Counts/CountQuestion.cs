using System.Globalization;
using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Formulas;
using static System.FormattableString;

namespace CnfPrep.Questions;

/// <summary>What is to be counted.</summary>
/// <param name="Formula">Plain clauses, over a projection or else over all variables.</param>
/// <param name="Factor">What their count is multiplied by.</param>
internal sealed record CountQuestion(CnfDocument Formula, BigInteger Factor)
{
    private const long MaxFactorBits = 1 << 28;

    public static CountQuestion Of(CnfDocument formula, string? source) => Of(formula, formula.VariableCount, source);

    /// <summary>The original's question, from a stack that need not have kept the count.</summary>
    public static CountQuestion Of(Reduction reduction, string? source) =>
        Of(reduction.ToOriginalDocument(), reduction.Variables.UserVariables, source);

    private static CountQuestion Of(CnfDocument formula, int userVariables, string? source)
    {
        if (formula.Counting is { Weights: [_, ..] })
        {
            throw Refusal(
                "weights ('c p weight')", "Preprocess it, which keeps them, and use a weighted counter.", source);
        }

        if (formula.HasUnreadCounterLines)
        {
            const string What = "weights or a goal in a notation that is not read, such as 'c weights' or 'c max'";
            throw Refusal(What, "Remove those lines for the plain count.", source);
        }

        var isOfAll = formula.Counting?.CountsAllVariables(formula.Projection) ?? formula.Projection is null;
        var counted = isOfAll ? null : formula.Projection!.Variables;

        // The engine's helpers are not defined by the user's variables, so they must not be counted.
        if (isOfAll && formula.VariableCount > userVariables)
            counted = [.. Enumerable.Range(1, userVariables)];
        var projection = counted is null ? null : new Projection(counted, null);
        var plain = new CnfDocument(formula.Clauses, formula.VariableCount, new NameTable(), projection)
        {
            // Only the sums are needed, and the collector would trace every other rule again and again.
            Rules = formula.Rules?.Helpers is { } helpers ? new RuleTable([], helpers) : null,
        };
        return new CountQuestion(plain, FactorOf(formula.Counting?.Multipliers ?? [], source));
    }

    /// <summary>Preprocessors write a whole number or a power such as <c>2**5</c>, and some a closing 0.</summary>
    private static BigInteger FactorOf(string[] multipliers, string? source)
    {
        var factor = BigInteger.One;
        foreach (var text in multipliers)
        {
            var words = text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
            var parts = words is [_] or [_, "0"] ? words[0].Split(["**", "^"], StringSplitOptions.None) : [];
            var exponent = 1;
            if (parts.Length is not (1 or 2)
                || !BigInteger.TryParse(parts[0], NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                || (parts.Length == 2 && !int.TryParse(
                    parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out exponent))
                || factor.GetBitLength() + (number.GetBitLength() * exponent) > MaxFactorBits)
            {
                var remedy = Invariant(
                    $"It takes a whole number or a power such as 2**5, of up to {MaxFactorBits:N0} bits.");
                throw Refusal($"the multiplier '{RuleText.OneLine(text, maxLength: 40)}'", remedy, source);
            }

            factor *= BigInteger.Pow(number, exponent);
        }

        return factor;
    }

    private static CnfException Refusal(string what, string remedy, string? source) =>
        new(CountCodes.Weighted, $"The formula has {what}, which the counter does not support. {remedy}", source);
}

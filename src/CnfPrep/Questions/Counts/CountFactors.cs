using System.Globalization;
using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Questions;

/// <summary>Reads the weights and the multipliers of a count as exact numbers.</summary>
internal static class CountFactors
{
    private const long MaxFactorBits = 1 << 28;
    private const int MaxWeightDigits = 10_000;

    public static CnfException Refusal(string what, string remedy, string? source) =>
        new(CountCodes.Weighted, $"The formula has {what}, which the counter does not support. {remedy}", source);

    /// <summary>
    /// Whole weights for both literals of each weighted variable, and the unit of their product. As in the counting
    /// competition, a lone weight from 0 to 1 leaves the rest of 1 to the opposite literal.
    /// </summary>
    public static (Dictionary<int, BigInteger> Weights, Fraction Unit) WeightsOf(
        CountingLines lines, int[]? counted, string? source)
    {
        if (lines is { Weights: [_, ..], Task: "mc" or "pmc" })
            throw Refusal($"weights under 'c t {lines.Task}'", "Write 'c t wmc' or 'c t pwmc', or no weight.", source);
        var given = new Dictionary<int, Fraction>();
        foreach (var (literal, text) in lines.Weights)
        {
            var weight = NumberOf(text) ?? throw Refusal(
                $"the weight '{RuleText.OneLine(text, maxLength: 40)}'", "It takes a decimal or a fraction.", source);
            if (!given.TryAdd(literal, weight) && given[literal] != weight)
                throw Refusal(Invariant($"two weights for the literal {literal}"), "Remove one.", source);
        }

        var weights = new Dictionary<int, BigInteger>();
        var denominator = BigInteger.One;
        var projected = counted?.ToHashSet();
        foreach (var variable in given.Keys.Select(Math.Abs).Distinct())
        {
            if (projected?.Contains(variable) == false)
                throw Refusal(Invariant($"a weight on {variable}, outside its projection"), "Remove it.", source);
            var (positive, negative) = (WeightOf(variable), WeightOf(-variable));
            var common = Fraction.CommonDenominator([positive, negative]);
            (weights[variable], weights[-variable]) = (positive.Scaled(common), negative.Scaled(common));
            denominator *= common;
        }

        return (weights, Fraction.Of(1, denominator));

        Fraction WeightOf(int literal) =>
            given.TryGetValue(literal, out var weight) ? weight
            : given[-literal].Sign >= 0 && given[-literal] <= 1 ? 1 - given[-literal]
            : throw Refusal(Invariant($"a weight for {-literal} and none for {literal}"), "Give both.", source);
    }

    /// <summary>Preprocessors write a number or a power such as <c>2**5</c>.</summary>
    public static Fraction MultiplierOf(CountingLines lines, string? source)
    {
        var factor = Fraction.One;
        foreach (var text in lines.Multipliers)
        {
            var parts = OnlyWord(text)?.Split(["**", "^"], StringSplitOptions.None) ?? [];
            var exponent = 1;
            if (parts.Length is not (1 or 2)
                || NumberOf(parts[0]) is not { } number
                || (parts.Length == 2
                    && !int.TryParse(parts[1], NumberStyles.None, CultureInfo.InvariantCulture, out exponent))
                || factor.BitLength + (number.BitLength * exponent) > MaxFactorBits)
            {
                var remedy = Invariant($"It takes a number or a power such as 2**5, of up to {MaxFactorBits:N0} bits.");
                throw Refusal($"the multiplier '{RuleText.OneLine(text, maxLength: 40)}'", remedy, source);
            }

            factor *= Fraction.Of(
                BigInteger.Pow(number.Numerator, exponent), BigInteger.Pow(number.Denominator, exponent));
        }

        return factor;
    }

    /// <summary>Some writers close the line with a 0.</summary>
    private static string? OnlyWord(string text) =>
        text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) switch
        {
            [var word] => word,
            [var word, "0"] => word,
            _ => null,
        };

    private static Fraction? NumberOf(string text) => OnlyWord(text)?.Split('/') switch
    {
        [var only] => Decimal(only),
        [var above, var below] when Decimal(below) is { Sign: not 0 } divisor => Decimal(above) / divisor,
        _ => null,
    };

    private static Fraction? Decimal(string text) => Fraction.Parse(text, MaxWeightDigits + text.Length);
}

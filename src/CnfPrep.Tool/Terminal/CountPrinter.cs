using System.Globalization;
using System.Numerics;
using CnfPrep.Jobs;
using static System.FormattableString;

namespace CnfPrep.Tool.Terminal;

/// <summary>Words a count, alone or as the model counting competition wants it.</summary>
internal static class CountPrinter
{
    public static string[] Plain(CountAnswer? answer) => [answer?.Count.ToString() ?? "unknown"];

    public static string[] ForCompetition(CountAnswer? answer)
    {
        if (answer is not var (count, question, hasModel))
            return ["s UNKNOWN"];
        var magnitude = count.Sign == 0
            ? "-inf"
            : (BigInteger.Log10(BigInteger.Abs(count.Numerator)) - BigInteger.Log10(count.Denominator))
                .ToString("0.######", CultureInfo.InvariantCulture);
        return
        [
            hasModel ? "s SATISFIABLE" : "s UNSATISFIABLE",
            $"c s type {question.Task}",
            $"c s {(count.Sign < 0 ? "neglog10" : "log10")}-estimate {magnitude}",
            question.IsWhole
                ? Invariant($"c s exact arb int {count.Numerator}")
                : Invariant($"c s exact arb frac {count.Numerator}/{count.Denominator}"),
        ];
    }
}

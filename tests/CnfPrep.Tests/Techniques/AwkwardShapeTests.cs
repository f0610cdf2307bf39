using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Techniques;

/// <summary>Legal shapes that make a naive preprocessor quadratic, or overflow its stack. Work is counted in steps, not timed.</summary>
public class AwkwardShapeTests
{
    private const int Size = 40_000;

    private static readonly Dictionary<string, Func<IEnumerable<int[]>>> Shapes = new()
    {
        ["one long clause"] = () => [[.. Range(1)]],
        ["a long clause that units wear down"] = () =>
        [
            [.. Range(1), Size + 1, Size + 2],
            [-1],
            .. Range(1).Select(variable => new[] { variable, -(variable + 1) }),
        ],
        ["a wide conjunction"] = () =>
        [
            [1, .. Range(2).Select(variable => -variable)],
            .. Range(2).Select(variable => new[] { -1, variable }),
        ],
        ["a chain"] = () => Range(1).Select(variable => new[] { -variable, variable + 1 }),
        ["a cycle"] = () => Range(1).Select(variable => new[] { -variable, (variable % Size) + 1 }),
        ["a hub"] = () => Range(2).Select(variable => new[] { variable % 2 == 0 ? 1 : -1, variable, -(variable + 2) }),
        ["copies"] = () => Range(1).Select(_ => new[] { 1, -2, 3 }),
        ["high numbers"] = () => [[1, -20_000_000], [20_000_000, 7, -19_999_999], [-7, -1]],
    };

    public static MatrixTheoryData<string, bool> Cases => new(Shapes.Keys, [false, true]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Work_stays_linear_at_default_effort(string shape, bool isFrozen)
    {
        var formula = new Formula();
        foreach (var clause in Shapes[shape]())
            formula.AddClause(clause);

        var simplified = Preprocessor.Run(formula, new() { FreezeAll = isFrozen });

        Assert.InRange(simplified.Statistics!.Passes.Sum(pass => pass.Steps), 0, 200 * (simplified.Statistics.Before.Literals + 1000));
        Assert.True(Sample.Of(formula).IsSatisfiedBy(simplified.Solve().Model));
    }

    private static IEnumerable<int> Range(int first) => Enumerable.Range(first, Size);
}

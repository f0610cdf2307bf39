namespace CnfPrep.Tests.Oracle;

/// <summary>Random systems of XOR constraints.</summary>
internal static class Parities
{
    /// <summary>Each row says that an odd number of its literals is true.</summary>
    public static int[][] Rows(Dice dice, int variables, int longest) =>
    [
        .. Enumerable.Range(0, dice.Between(1 + (variables / 2), variables + 1))
            .Select(_ => dice.Shuffled(Enumerable.Range(1, variables)).Take(dice.Between(2, longest)))
            .Select(row => row.Select(dice.Signed).ToArray()),
    ];

    public static bool IsOdd(int[] row, Func<int, bool> isTrue) => int.IsOddInteger(row.Count(isTrue));

    public static IEnumerable<int[]> Clauses(int[] row) =>
        Enumerable.Range(0, 1 << row.Length)
            .Select(negated => row.Select((literal, place) => ((negated >> place) & 1) == 1 ? -literal : literal))
            .Select(clause => clause.ToArray())
            .Where(clause => int.IsEvenInteger(clause.Except(row).Count()));
}

using System.Numerics;

namespace CnfPrep.Tests.Oracle;

/// <summary>A small weighted formula as text in either format, with its costs by brute force.</summary>
internal sealed class RandomWcnf
{
    private readonly List<int[]> _hard = [];
    private readonly List<(ulong Weight, int[] Clause)> _soft = [];

    public RandomWcnf(Dice dice)
    {
        Variables = dice.Between(1, 11);
        var scale = dice.Pick<ulong>([1, 1, 1, 1000, ulong.MaxValue / 6]);
        var most = dice.Pick([1, 6]);
        for (var left = dice.Between(0, 3 * Variables); left > 0; left--)
            _hard.Add(dice.Literals(dice.OneIn(60) ? dice.Between(0, 1) : dice.Between(2, 4), Variables));
        for (var left = dice.Between(0, 3 * Variables); left > 0; left--)
            _soft.Add((scale * (ulong)dice.Between(0, most), dice.Literals(dice.Pick([0, 1, 1, 1, 2, 3]), Variables)));

        var top = _soft.Aggregate(BigInteger.One, (sum, soft) => sum + soft.Weight);
        var hasHeader = dice.OneIn(2);
        var lines = _hard.Select(clause => Line(hasHeader ? $"{top}" : "h", clause))
            .Concat(_soft.Select(soft => Line($"{soft.Weight}", soft.Clause)));
        var header = hasHeader ? $"p wcnf {Variables} {_hard.Count + _soft.Count} {top}\n" : $"0 {Variables} 0\n";
        Text = header + string.Concat(dice.Shuffled(lines));

        static string Line(string weight, int[] clause) => $"{weight} {string.Join(' ', clause)} 0\n";
    }

    public int Variables { get; }

    public string Text { get; }

    /// <summary>Null where a hard clause is false.</summary>
    public decimal? CostOf(Func<int, bool> isTrue) => _hard.TrueForAll(clause => clause.Any(isTrue))
        ? _soft.Where(soft => !soft.Clause.Any(isTrue)).Sum(soft => (decimal)soft.Weight)
        : null;

    public decimal? Optimum(params int[] assumptions) => Enumerable.Range(0, 1 << Variables)
        .Select(bits => (Func<int, bool>)(literal => ((bits >> (Math.Abs(literal) - 1)) & 1) == (literal > 0 ? 1 : 0)))
        .Where(assumptions.All)
        .Min(CostOf);
}

using CsCheck;

namespace CnfPrep.Tests.Oracle;

/// <summary>Seeded choices, so that a failure can be repeated from the seed in its message.</summary>
internal sealed class Dice(int seed)
{
    private readonly PCG _random = new(1, ((ulong)seed * 0x9E3779B97F4A7C15UL) + 1);

    public int Between(int min, int max) => min + (int)_random.Next((uint)(max - min + 1));

    public bool OneIn(int chances) => Between(1, chances) == 1;

    public T Pick<T>(IReadOnlyList<T> items) => items[Between(0, items.Count - 1)];

    public int Signed(int variable) => OneIn(2) ? variable : -variable;

    public int Literal(int variables) => Signed(Between(1, variables));

    public int[] Literals(int count, int variables) => [.. Enumerable.Range(0, count).Select(_ => Literal(variables))];

    public T[] Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => Between(0, 1 << 20))];
}

namespace CnfPrep.Translation;

/// <summary>The sums of products of the functions seen so far. Each product makes one clause.</summary>
internal sealed class Covers
{
    private readonly Dictionary<ulong, int[]> _products = [];

    public int[] Of(ulong function) =>
        _products.TryGetValue(function, out var known) ? known : _products[function] = TruthTable.ProductsOf(function);

    public int ClauseCount(ulong function) => Of(function).Length + Of(~function).Length;
}

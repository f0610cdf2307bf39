namespace CnfPrep.Translation;

/// <summary>The sums of products of the functions seen so far. Each product makes one clause.</summary>
internal sealed class Covers
{
    private readonly Dictionary<ulong, int[]> _products = [];

    public int[] Of(ulong function)
    {
        // A table's two halves are mostly equal, and would cancel in its hash. An odd factor loses nothing.
        var key = function * 0x9E37_79B9_7F4A_7C15;
        return _products.TryGetValue(key, out var known) ? known : _products[key] = TruthTable.ProductsOf(function);
    }

    public int ClauseCount(ulong function) => Of(function).Length + Of(~function).Length;
}

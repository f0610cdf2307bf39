namespace CnfPrep.Translation;

/// <summary>Functions of up to six inputs, with one bit for each assignment.</summary>
internal static class TruthTable
{
    public const int MaxInputs = 6;
    public const ulong True = ulong.MaxValue;

    /// <summary>The function that is each input.</summary>
    public static ReadOnlySpan<ulong> Inputs =>
    [
        0xAAAA_AAAA_AAAA_AAAA, 0xCCCC_CCCC_CCCC_CCCC, 0xF0F0_F0F0_F0F0_F0F0,
        0xFF00_FF00_FF00_FF00, 0xFFFF_0000_FFFF_0000, 0xFFFF_FFFF_0000_0000,
    ];

    public static bool DependsOn(ulong function, int input) => WithFalse(function, input) != WithTrue(function, input);

    /// <summary>The function with other functions in the place of its inputs.</summary>
    public static ulong Compose(ulong function, ReadOnlySpan<ulong> inputs)
    {
        if (function is 0 or True)
            return function;
        var last = inputs.Length - 1;
        var (low, high) = (WithFalse(function, last), WithTrue(function, last));
        return low == high
            ? Compose(low, inputs[..last])
            : (Compose(low, inputs[..last]) & ~inputs[last]) | (Compose(high, inputs[..last]) & inputs[last]);
    }

    /// <summary>
    /// An irredundant sum of products (Minato, 1993). In a product, bit 2i stands for input i, and the next for its
    /// negation.
    /// </summary>
    public static int[] ProductsOf(ulong function)
    {
        var products = new List<int>();
        Cover(function, function, MaxInputs - 1, product: 0, products);
        return [.. products];
    }

    private static ulong WithFalse(ulong function, int input)
    {
        var half = function & ~Inputs[input];
        return half | (half << (1 << input));
    }

    private static ulong WithTrue(ulong function, int input)
    {
        var half = function & Inputs[input];
        return half | (half >> (1 << input));
    }

    /// <summary>Adds products whose sum lies between two functions, and returns that sum.</summary>
    private static ulong Cover(ulong least, ulong most, int input, int product, List<int> products)
    {
        if (least == 0)
            return 0;
        if (most == True)
        {
            products.Add(product);
            return True;
        }

        var (leastLow, leastHigh) = (WithFalse(least, input), WithTrue(least, input));
        var (mostLow, mostHigh) = (WithFalse(most, input), WithTrue(most, input));
        var low = Cover(leastLow & ~mostHigh, mostLow, input - 1, product | (2 << (2 * input)), products);
        var high = Cover(leastHigh & ~mostLow, mostHigh, input - 1, product | (1 << (2 * input)), products);
        var rest = Cover((leastLow & ~low) | (leastHigh & ~high), mostLow & mostHigh, input - 1, product, products);
        return (low & ~Inputs[input]) | (high & Inputs[input]) | rest;
    }
}

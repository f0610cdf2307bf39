using CnfPrep;

namespace MiterWriter;

/// <summary>Two designs that should add alike. Each returns the sum, lowest bit first, with the carry out on top.</summary>
internal static class Adders
{
    /// <summary>The reference: each carry waits for the one below.</summary>
    public static Term[] RippleCarry(Term[] a, Term[] b)
    {
        var sum = new List<Term>();
        var carry = Term.False;
        foreach (var (x, y) in a.Zip(b))
        {
            sum.Add(x ^ y ^ carry);
            carry = (x & y) | ((x ^ y) & carry);
        }

        return [.. sum, carry];
    }

    /// <summary>The fast design: all carries come from a tree whose reach doubles at each level.</summary>
    public static Term[] KoggeStone(Term[] a, Term[] b, bool plantBug)
    {
        Term[] half = [.. a.Zip(b, (x, y) => x ^ y)];
        Term[] generates = [.. a.Zip(b, (x, y) => x & y)];
        Term[] propagates = [.. half];

        // The bug leaves out the last level, so only a carry that travels half the width goes wrong.
        for (var reach = 1; (plantBug ? 2 * reach : reach) < a.Length; reach *= 2)
        {
            for (var i = a.Length - 1; i >= reach; i--)
            {
                generates[i] |= propagates[i] & generates[i - reach];
                propagates[i] &= propagates[i - reach];
            }
        }

        return [half[0], .. half.Skip(1).Zip(generates, (bit, carry) => bit ^ carry), generates[^1]];
    }
}

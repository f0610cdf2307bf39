namespace MiterWriter;

/// <summary>Two designs that should add alike. Each returns the sum, lowest bit first, with the carry out on top.</summary>
internal static class Adders
{
    /// <summary>The reference: each carry waits for the one below.</summary>
    public static int[] RippleCarry(Circuit circuit, int[] a, int[] b)
    {
        List<int> sum = [circuit.Xor(a[0], b[0])];
        var carry = circuit.And(a[0], b[0]);
        for (var i = 1; i < a.Length; i++)
        {
            var half = circuit.Xor(a[i], b[i]);
            sum.Add(circuit.Xor(half, carry));
            carry = circuit.Or(circuit.And(a[i], b[i]), circuit.And(half, carry));
        }

        return [.. sum, carry];
    }

    /// <summary>The fast design: all carries come from a tree whose reach doubles at each level.</summary>
    public static int[] KoggeStone(Circuit circuit, int[] a, int[] b, bool plantBug)
    {
        int[] half = [.. a.Zip(b, circuit.Xor)];
        int[] generates = [.. a.Zip(b, circuit.And)];
        int[] propagates = [.. half];

        // The bug leaves out the last level, so only a carry that travels half the width goes wrong.
        for (var reach = 1; (plantBug ? 2 * reach : reach) < a.Length; reach *= 2)
        {
            for (var i = a.Length - 1; i >= reach; i--)
            {
                generates[i] = circuit.Or(generates[i], circuit.And(propagates[i], generates[i - reach]));
                propagates[i] = circuit.And(propagates[i], propagates[i - reach]);
            }
        }

        return [half[0], .. half.Skip(1).Zip(generates, circuit.Xor), generates[^1]];
    }
}

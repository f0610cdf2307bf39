namespace MiterWriter;

/// <summary>Two designs that should multiply alike. Both add up rows without carrying, and then add the two rows that are left.</summary>
internal static class Multipliers
{
    /// <summary>The reference, with the textbook's full adder.</summary>
    public static int[] Plain(Circuit circuit, int[] a, int[] b) =>
        Multiply(circuit, a, b, (sums, carries) => Adders.RippleCarry(circuit, sums, carries), (x, y, z) =>
        {
            var half = circuit.Xor(x, y);
            return (circuit.Xor(half, z), circuit.Or(circuit.And(x, y), circuit.And(half, z)));
        });

    /// <summary>As a synthesis tool might leave it: full adders without XOR gates, and a fast last adder.</summary>
    public static int[] Restructured(Circuit circuit, int[] a, int[] b, bool plantBug) =>
        Multiply(circuit, a, b, (sums, carries) => Adders.KoggeStone(circuit, sums, carries, plantBug), (x, y, z) =>
        {
            var both = circuit.And(y, z);
            var either = circuit.Or(y, z);
            var carry = circuit.Or(both, circuit.And(x, either));
            return (circuit.Or(circuit.And(x, both), circuit.And(-carry, circuit.Or(x, either))), carry);
        });

    private static int[] Multiply(
        Circuit circuit, int[] a, int[] b, Func<int[], int[], int[]> addRows, Func<int, int, int, (int Sum, int Carry)> addBits)
    {
        var zero = circuit.And(a[0], -a[0]);
        var low = new List<int>();
        int[] sums = [.. a.Select(_ => zero)];
        int[] carries = [.. sums];
        foreach (var factor in b)
        {
            var row = a.Select((bit, column) => addBits(circuit.And(bit, factor), sums[column], carries[column])).ToList();
            low.Add(row[0].Sum);
            sums = [.. row.Skip(1).Select(cell => cell.Sum), zero];
            carries = [.. row.Select(cell => cell.Carry)];
        }

        return [.. low, .. addRows(sums, carries).SkipLast(1)];
    }
}

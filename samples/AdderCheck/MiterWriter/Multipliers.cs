using CnfPrep;

namespace MiterWriter;

/// <summary>Two designs that should multiply alike. Both add up rows without carrying, and then add the two rows that are left.</summary>
internal static class Multipliers
{
    /// <summary>The reference, with the textbook's full adder.</summary>
    public static Term[] Plain(Term[] a, Term[] b) =>
        Multiply(a, b, Adders.RippleCarry, (x, y, z) => (x ^ y ^ z, (x & y) | ((x ^ y) & z)));

    /// <summary>As a synthesis tool might leave it: full adders without XOR gates, and a fast last adder.</summary>
    public static Term[] Restructured(Term[] a, Term[] b, bool plantBug) =>
        Multiply(a, b, (sums, carries) => Adders.KoggeStone(sums, carries, plantBug), (x, y, z) =>
        {
            var carry = (y & z) | (x & (y | z));
            return ((x & (y & z)) | (!carry & (x | (y | z))), carry);
        });

    private static Term[] Multiply(
        Term[] a, Term[] b, Func<Term[], Term[], Term[]> addRows, Func<Term, Term, Term, (Term Sum, Term Carry)> addBits)
    {
        var low = new List<Term>();
        Term[] sums = [.. a.Select(_ => Term.False)];
        Term[] carries = [.. sums];
        foreach (var factor in b)
        {
            var row = a.Select((bit, column) => addBits(bit & factor, sums[column], carries[column])).ToList();
            low.Add(row[0].Sum);
            sums = [.. row.Skip(1).Select(cell => cell.Sum), Term.False];
            carries = [.. row.Select(cell => cell.Carry)];
        }

        return [.. low, .. addRows(sums, carries).SkipLast(1)];
    }
}

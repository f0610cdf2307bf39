namespace CnfPrep.Engine;

/// <summary>The remainders that some sums leave when they are divided by a hundred, as cents do.</summary>
internal readonly record struct Residues(UInt128 Bits)
{
    private const int Modulus = 100;

    private static readonly UInt128 All = (UInt128.One << Modulus) - 1;

    public static Residues Of(long sum) => new(UInt128.One << (int)(sum % Modulus));

    public Residues Or(Residues other) => new(Bits | other.Bits);

    /// <summary>Those of a sum from here and one from there, added up.</summary>
    public Residues Plus(Residues other)
    {
        var (few, many) = UInt128.PopCount(Bits) < UInt128.PopCount(other.Bits) ? (Bits, other) : (other.Bits, this);
        var sums = UInt128.Zero;
        for (; few != 0 && sums != All; few &= few - 1)
            sums |= many.Plus((long)UInt128.TrailingZeroCount(few)).Bits;
        return new(sums);
    }

    public Residues Plus(long addend)
    {
        var shift = (int)(addend % Modulus);
        return shift == 0 ? this : new(((Bits << shift) | (Bits >> (Modulus - shift))) & All);
    }

    /// <summary>How far below a bound the nearest number with one of these remainders lies.</summary>
    public int GapBelow(long bound) =>
        Modulus - 1 - (int)UInt128.Log2(Plus(Modulus - 1 - (bound % Modulus)).Bits);
}

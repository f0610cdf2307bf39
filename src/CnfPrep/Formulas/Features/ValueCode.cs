namespace CnfPrep.Formulas;

/// <summary>
/// How a feature's value stands in variables. All of them are false while the feature is not chosen, and each value has
/// one assignment, so a product is still exactly one model.
/// </summary>
internal abstract record ValueCode
{
    /// <summary>Those that are no features themselves.</summary>
    public abstract IEnumerable<int> Variables { get; }

    /// <summary>The decimal or the string of a feature that is chosen.</summary>
    public abstract object Read(Func<int, bool> isTrue);

    /// <summary>What gives a chosen feature this value; or null if it cannot have it.</summary>
    public abstract int[]? LiteralsOf(object value);

    public abstract ValueCode Renumbered(Func<int, int> newVariable);

    /// <summary>The literals that spell a number in binary, lowest bit first.</summary>
    public static int[] Spelt(int[] bits, long number) =>
        [.. bits.Select((bit, position) => ((number >> position) & 1) == 1 ? bit : -bit)];

    protected static long NumberIn(int[] bits, Func<int, bool> isTrue) =>
        bits.Select((bit, position) => isTrue(bit) ? 1L << position : 0).Sum();
}

/// <summary>A number as its index on a grid, in binary with the lowest bit first.</summary>
internal sealed record NumberCode(NumberGrid Grid, int[] Bits) : ValueCode
{
    public override IEnumerable<int> Variables => Bits;

    public long IndexIn(Func<int, bool> isTrue) => Math.Min(Grid.LastIndex, NumberIn(Bits, isTrue));

    public override object Read(Func<int, bool> isTrue) => Grid[IndexIn(isTrue)];

    public override int[]? LiteralsOf(object value) =>
        Grid.IndexOf((decimal)value) is { } index ? Spelt(Bits, index) : null;

    public override NumberCode Renumbered(Func<int, int> newVariable) =>
        this with { Bits = [.. Bits.Select(newVariable)] };
}

/// <summary>The number of a feature's copies, each of which is a feature that needs the one before it.</summary>
/// <param name="Least">Of a feature that is chosen.</param>
/// <param name="Copies">Their variables.</param>
internal sealed record CopiesCode(int Least, int[] Copies) : ValueCode
{
    public override IEnumerable<int> Variables => [];

    public override object Read(Func<int, bool> isTrue) => (decimal)Copies.Count(isTrue);

    public override int[]? LiteralsOf(object value)
    {
        var count = (decimal)value;
        return decimal.IsInteger(count) && count >= Least && count <= Copies.Length
            ? [.. Copies.Select((copy, index) => index < count ? copy : -copy)]
            : null;
    }

    public override ValueCode Renumbered(Func<int, int> newVariable) =>
        this with { Copies = [.. Copies.Select(newVariable)] };
}

using System.Globalization;
using System.Numerics;

namespace CnfPrep.Formulas;

internal enum SignalKind
{
    Input,
    State,
    Output,
    Wire,
}

/// <summary>A named bit, or bits with consecutive indexes that make a word.</summary>
/// <param name="Name">Without any index.</param>
/// <param name="Kind">Where its bits come from.</param>
/// <param name="Bits">The lowest first.</param>
/// <param name="LowestIndex">Null for a bit that has no index.</param>
internal sealed record Signal(string Name, SignalKind Kind, Literal[] Bits, int? LowestIndex)
{
    /// <summary>Its bits in step 0, where a tool has replaced an open initial value by an input.</summary>
    public Literal[]? InitialBits { get; init; }

    /// <summary>Whether no bit of the user's word can be missing. Tools drop bits of anything but a port.</summary>
    public bool IsWhole { get; init; }

    /// <summary>A part of a word says which, so that its value is not taken for the word's.</summary>
    public string Label => (LowestIndex, Bits.Length) switch
    {
        (null, _) => Name,
        (0, _) when IsWhole => Name,
        (_, 1) => NameOfBit(0),
        var (lowest, width) => FormattableString.Invariant($"{Name}[{lowest + width - 1}:{lowest}]"),
    };

    /// <summary>A bit as 0 or 1, and a word in decimal and in hexadecimal.</summary>
    public static string Shown(BigInteger value, int width)
    {
        var hexadecimal = value.ToString("x", CultureInfo.InvariantCulture).TrimStart('0');
        return width == 1
            ? value.ToString(CultureInfo.InvariantCulture)
            : FormattableString.Invariant($"{value} (0x{hexadecimal.PadLeft((width + 3) / 4, '0')})");
    }

    /// <summary>The number that some bits spell, the lowest first.</summary>
    public static BigInteger NumberOf(IEnumerable<bool> bits)
    {
        var bytes = bits.Chunk(8).Select(eight => (byte)eight.Select((bit, place) => bit ? 1 << place : 0).Sum());
        return new BigInteger([.. bytes], isUnsigned: true);
    }

    public Literal[] BitsIn(int step) => step == 0 ? InitialBits ?? Bits : Bits;

    public string NameOfBit(int position) =>
        LowestIndex is null ? Name : FormattableString.Invariant($"{Name}[{LowestIndex + position}]");

    public Signal Renamed(Func<Literal, Literal> rename) =>
        this with { Bits = [.. Bits.Select(rename)], InitialBits = InitialBits?.Select(rename).ToArray() };
}

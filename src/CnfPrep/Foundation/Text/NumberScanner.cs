using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CnfPrep.Foundation;

/// <summary>What a scan consumed and found. The count includes the zeros.</summary>
internal readonly record struct Scanned(int Bytes, int Count, int Zeros, int MaxVariable);

/// <summary>
/// The fast path over runs of plain numbers, with no branch on a number's sign or length. A first pass classifies 64
/// bytes at a time and lists where numbers end; a second converts four numbers at a time from the eight bytes before
/// each end. It stops before anything unusual and leaves that to the reader, which also serves where there are no
/// vectors.
/// </summary>
internal sealed class NumberScanner
{
    /// <summary>The text scanned at once: little enough to stay in the first-level cache between the passes.</summary>
    public const int MaxStretch = 8 << 10;

    private const int Block = 64;

    /// <summary>A block, and enough slack that the results have room for a last, partly used group of four.</summary>
    private const int Window = Block + 8;

    private const ulong EachField = 0x0001_0001_0001_0001;

    /// <summary>
    /// For each byte of a mask, the positions of its set bits as 16-bit fields. Ends are never adjacent, so four
    /// suffice.
    /// </summary>
    private static readonly ulong[] PositionsOfBits = TabulatePositions();

    /// <summary>Where each number ends, in 16 bits.</summary>
    private readonly byte[] _ends = GC.AllocateUninitializedArray<byte>(MaxStretch + Window);

    /// <summary>
    /// The text behind eight zero bytes, so that the first number has eight bytes before its end too.
    /// </summary>
    private readonly byte[] _padded = new byte[8 + MaxStretch];

    /// <summary>Converts the numbers at the start of a text, which must not start inside a token.</summary>
    /// <param name="text">Only the first <see cref="MaxStretch"/> bytes are looked at.</param>
    /// <param name="numbers">Room for half as many numbers as the text has bytes.</param>
    public Scanned Scan(ReadOnlySpan<byte> text, Span<int> numbers)
    {
        var (bytes, count) = FindEnds(text[..Math.Min(text.Length, MaxStretch)], _ends);
        text[..bytes].CopyTo(_padded.AsSpan(8));

        // The last group is filled up with the padding, which converts to zeros.
        var filler = -count & 3;
        _ends.AsSpan(2 * count, 8).Clear();
        var (zeros, maxVariable) = Convert(new RawBytes(_padded), new RawBytes(_ends), numbers[..(count + filler)]);
        return new Scanned(bytes, count, zeros - filler, maxVariable);
    }

    private static (int Bytes, int Count) FindEnds(ReadOnlySpan<byte> text, Span<byte> found)
    {
        var position = 0;
        var listed = 0;
        while (Vector128.IsHardwareAccelerated && position <= text.Length - Window)
        {
            var window = text.Slice(position, Window);
            ulong digits = 0, signs = 0, spaces = 0;
            Classify(window, 0, ref digits, ref signs, ref spaces);
            Classify(window, 16, ref digits, ref signs, ref spaces);
            Classify(window, 32, ref digits, ref signs, ref spaces);
            Classify(window, 48, ref digits, ref signs, ref spaces);

            var unusual = ~(digits | signs | spaces) | (signs & (digits << 1)) | NineInARow(~spaces);
            spaces &= (unusual - 1) & ~unusual;
            if (spaces == 0)
                break;

            var start = position;
            position += BitOperations.Log2(spaces) + 1;
            listed += ListBits(spaces & (digits << 1), start, new RawBytes(found[listed..]));
        }

        return (position, listed / 2);
    }

    /// <summary>Writes the start plus the position of each set bit, and returns the bytes that these take.</summary>
    private static int ListBits(ulong bits, int start, RawBytes target)
    {
        // Twice the number of bits in each byte and all bytes below it.
        var lengths = (bits | (bits >> 1)) & 0x5555_5555_5555_5555;
        lengths = (lengths + (lengths >> 2)) & 0x3333_3333_3333_3333;
        lengths = ((lengths + (lengths >> 4)) & 0x0F0F_0F0F_0F0F_0F0F) * 0x0202_0202_0202_0202;

        var table = PositionsOfBits.AsSpan(0, 256);
        var offsets = (ulong)start * EachField;
        ListByte(0, bits, lengths << 8, offsets, table, target);
        ListByte(8, bits, lengths << 8, offsets, table, target);
        ListByte(16, bits, lengths << 8, offsets, table, target);
        ListByte(24, bits, lengths << 8, offsets, table, target);
        ListByte(32, bits, lengths << 8, offsets, table, target);
        ListByte(40, bits, lengths << 8, offsets, table, target);
        ListByte(48, bits, lengths << 8, offsets, table, target);
        ListByte(56, bits, lengths << 8, offsets, table, target);
        return (int)(lengths >> 56);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ListByte(
        int shift, ulong bits, ulong places, ulong offsets, ReadOnlySpan<ulong> table, RawBytes target) =>
        target.Write64((byte)(places >> shift), table[(byte)(bits >> shift)] + offsets + ((ulong)shift * EachField));

    /// <summary>Adds 16 bytes to the masks. A minus counts as a sign only before a digit other than 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Classify(
        ReadOnlySpan<byte> window, int offset, ref ulong digits, ref ulong signs, ref ulong spaces)
    {
        var bytes = Vector128.Create(window.Slice(offset, 16));
        var following = Vector128.Create(window.Slice(offset + 1, 16));
        digits |= (ulong)InRange(bytes, '0', '9').ExtractMostSignificantBits() << offset;
        signs |= (ulong)(Is(bytes, '-') & InRange(following, '1', '9')).ExtractMostSignificantBits() << offset;
        spaces |= (ulong)(Is(bytes, ' ') | InRange(bytes, '\t', '\r')).ExtractMostSignificantBits() << offset;
    }

    private static (int Zeros, int MaxVariable) Convert(RawBytes padded, RawBytes ends, Span<int> numbers)
    {
        var zeros = Vector128<int>.Zero;
        var highest = Vector128<int>.Zero;
        for (nint next = 0; numbers.Length >= 4; next += 8, numbers = numbers[4..])
        {
            var low = Halves(
                Vector128.Create(Backwards(padded, ends.Read16(next)), Backwards(padded, ends.Read16(next + 2))),
                out var lowSigns);
            var high = Halves(
                Vector128.Create(Backwards(padded, ends.Read16(next + 4)), Backwards(padded, ends.Read16(next + 6))),
                out var highSigns);
            var magnitudes = JoinPairs(Narrow(low, high), 10_000);
            var positive = Vector128.Equals(Narrow(lowSigns, highSigns).AsInt32(), Vector128<int>.Zero);
            (positive - (magnitudes ^ positive)).CopyTo(numbers);
            zeros -= Vector128.Equals(magnitudes, Vector128<int>.Zero);
            highest = Vector128.Max(highest, magnitudes);
        }

        return (Vector128.Sum(zeros), Math.Max(Math.Max(highest[0], highest[1]), Math.Max(highest[2], highest[3])));
    }

    /// <summary>The eight bytes before an end, with the units digit lowest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Backwards(RawBytes padded, ushort end) =>
        BinaryPrimitives.ReverseEndianness(padded.Read64(end));

    /// <summary>
    /// The two four-digit halves of the number in each lane. A lane of the signs is 0 unless that number is negative.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> Halves(Vector128<ulong> lanes, out Vector128<int> signs)
    {
        // Subtracting one borrows through the digits and stops at the first byte that is none.
        var others = Vector128.LessThan(lanes.AsSByte(), Vector128.Create((sbyte)'0')).AsUInt64();
        var borrowed = others - Vector128<ulong>.One;
        signs = (Is(lanes.AsByte(), '-').AsUInt64() & (others ^ borrowed)).AsInt32();
        var digits = Vector128.AndNot(lanes & Vector128.Create(0x0F0F_0F0F_0F0F_0F0FUL) & borrowed, others).AsUInt16();
        return JoinPairs(((digits * Vector128.Create((ushort)(256 + 10))) >> 8).AsInt16(), 100);
    }

    /// <summary>Each first field, plus the second times the weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<int> JoinPairs(Vector128<short> fields, int weight) => Sse2.IsSupported
        ? Sse2.MultiplyAddAdjacent(fields, Vector128.Create((weight << 16) + 1).AsInt16())
        : (fields.AsInt32() & Vector128.Create(0xFFFF)) + ((fields.AsInt32() >> 16) * weight);

    /// <summary>Saturates, so that what is not 0 stays so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<short> Narrow(Vector128<int> low, Vector128<int> high) =>
        Sse2.IsSupported ? Sse2.PackSignedSaturate(low, high) : Vector128.NarrowWithSaturation(low, high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Is(Vector128<byte> bytes, char wanted) =>
        Vector128.Equals(bytes, Vector128.Create((byte)wanted));

    /// <summary>Moves the range to the bottom of the signed bytes, where one comparison tests both ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> InRange(Vector128<byte> bytes, char first, char last) =>
        Vector128.LessThan(
            (bytes + Vector128.Create((byte)(128 - first))).AsSByte(), Vector128.Create((sbyte)(last - first - 127)))
            .AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong NineInARow(ulong bits)
    {
        var run = bits & (bits >> 1);
        run &= run >> 2;
        run &= run >> 4;
        return run & (bits >> 8);
    }

    private static ulong[] TabulatePositions()
    {
        var table = new ulong[256];
        for (var mask = 1; mask < table.Length; mask++)
            table[mask] = (table[mask & (mask - 1)] << 16) | (uint)BitOperations.TrailingZeroCount(mask);
        return table;
    }
}

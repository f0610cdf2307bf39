using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace CnfPrep.Dimacs;

/// <summary>
/// The fast path over runs of plain numbers. It classifies 64 bytes at a time into bit masks, which give every number's
/// start and end, so that numbers convert independently of each other and with no branch on their sign or length.
/// It stops before anything unusual, and leaves that to the reader, which also serves where there are no vectors.
/// </summary>
internal static class NumberScanner
{
    private const int Block = 64;

    /// <summary>A block, and room to load eight bytes at its last position.</summary>
    private const int Window = Block + 8;

    /// <summary>Converts the numbers at the start of a text, which must not start inside a token.</summary>
    /// <param name="text">The text.</param>
    /// <param name="numbers">Room for half as many numbers as the text has bytes.</param>
    /// <returns>The bytes consumed and the numbers written.</returns>
    public static (int Bytes, int Count) Scan(ReadOnlySpan<byte> text, Span<int> numbers)
    {
        var (position, count) = (0, 0);
        while (Vector128.IsHardwareAccelerated && position <= text.Length - Window)
        {
            var window = text.Slice(position, Window);
            ulong digits = 0, signs = 0, spaces = 0;
            Classify(window, 0, ref digits, ref signs, ref spaces);
            Classify(window, 16, ref digits, ref signs, ref spaces);
            Classify(window, 32, ref digits, ref signs, ref spaces);
            Classify(window, 48, ref digits, ref signs, ref spaces);

            var unusual = ~(digits | signs | spaces) | (signs & (digits << 1)) | NineInARow(digits);
            spaces &= (unusual - 1) & ~unusual;
            if (spaces == 0)
                break;

            position += Block - BitOperations.LeadingZeroCount(spaces);
            var ends = spaces & (digits << 1);
            var found = BitOperations.PopCount(ends);
            Convert(window, digits & ~(digits << 1), ends, signs << 1, numbers.Slice(count, found));
            count += found;
        }

        return (position, count);
    }

    /// <summary>The highest variable among some literals.</summary>
    public static int MaxVariable(ReadOnlySpan<int> literals)
    {
        var highest = Vector128<int>.Zero;
        for (; literals.Length >= Vector128<int>.Count; literals = literals[Vector128<int>.Count..])
            highest = Vector128.Max(highest, Vector128.Abs(Vector128.Create(literals)));
        var result = Math.Max(Math.Max(highest[0], highest[1]), Math.Max(highest[2], highest[3]));
        foreach (var literal in literals)
            result = Math.Max(result, Math.Abs(literal));
        return result;
    }

    /// <summary>Adds 16 bytes to the masks. A minus counts as a sign only before a digit other than 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Classify(ReadOnlySpan<byte> window, int offset, ref ulong digits, ref ulong signs, ref ulong spaces)
    {
        var bytes = Vector128.Create(window.Slice(offset, 16));
        var following = Vector128.Create(window.Slice(offset + 1, 16));
        digits |= (ulong)InRange(bytes, '0', '9').ExtractMostSignificantBits() << offset;
        signs |= (ulong)(Is(bytes, '-') & InRange(following, '1', '9')).ExtractMostSignificantBits() << offset;
        spaces |= (ulong)(Is(bytes, ' ') | InRange(bytes, '\t', '\r')).ExtractMostSignificantBits() << offset;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> Is(Vector128<byte> bytes, char wanted) => Vector128.Equals(bytes, Vector128.Create((byte)wanted));

    /// <summary>Moves the range to the bottom of the signed bytes, where one comparison tests both ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<byte> InRange(Vector128<byte> bytes, char first, char last) =>
        Vector128.LessThan((bytes + Vector128.Create((byte)(128 - first))).AsSByte(), Vector128.Create((sbyte)(last - first - 127))).AsByte();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong NineInARow(ulong bits)
    {
        var run = bits & (bits >> 1);
        run &= run >> 2;
        run &= run >> 4;
        return run & (bits >> 8);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Convert(ReadOnlySpan<byte> window, ulong starts, ulong ends, ulong negatives, Span<int> numbers)
    {
        for (var i = 0; i < numbers.Length; i++)
        {
            var start = BitOperations.TrailingZeroCount(starts) & (Block - 1);
            var end = BitOperations.TrailingZeroCount(ends);
            starts &= starts - 1;
            ends &= ends - 1;

            // Shifting out what follows the number leaves it padded with leading zeros. Then digits pair up three times.
            var value = BinaryPrimitives.ReadUInt64LittleEndian(window.Slice(start, 8)) << (8 * (start - end));
            value = ((value & 0x0F0F0F0F0F0F0F0F) * ((10 << 8) + 1)) >> 8;
            value = ((value & 0x00FF00FF00FF00FF) * ((100 << 16) + 1)) >> 16;
            value = ((value & 0x0000FFFF0000FFFF) * ((10_000UL << 32) + 1)) >> 32;
            var negative = (int)(negatives >> start) & 1;
            numbers[i] = ((int)value ^ -negative) + negative;
        }
    }
}

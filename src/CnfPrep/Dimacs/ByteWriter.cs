using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace CnfPrep.Dimacs;

/// <summary>Writes UTF-8 text and numbers to a stream through one buffer. Nothing is complete before <see cref="Flush"/>.</summary>
internal sealed class ByteWriter(Stream target, long expectedLength = long.MaxValue)
{
    /// <summary>The room that one number needs: a sign, ten digits and a separator.</summary>
    public const int NumberRoom = 12;

    private readonly byte[] _buffer = GC.AllocateUninitializedArray<byte>((int)Math.Clamp(expectedLength, 256, 80 << 10));
    private int _count;

    /// <summary>Formats a number at a position that has <see cref="NumberRoom"/>, and returns where it ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Format(int number, Span<byte> text, int position)
    {
        var sign = number >> 31;
        var magnitude = (uint)((number ^ sign) - sign);
        text[position] = (byte)'-';
        position -= sign;
        if (magnitude >= 100_000_000)
            return position + FormatLong(magnitude, text[position..]);

        // Split into two groups of four digits, then four of two, then eight of one, each group in its own lane.
        var high = magnitude / 10_000;
        var lanes = high | ((ulong)(magnitude - (high * 10_000)) << 32);
        var hundreds = ((lanes * 10_486) >> 20) & 0x0000007F0000007F;
        lanes = hundreds | ((lanes - (hundreds * 100)) << 16);
        var tens = ((lanes * 103) >> 10) & 0x000F000F000F000F;
        lanes = tens | ((lanes - (tens * 10)) << 8);

        var leadingZeros = BitOperations.TrailingZeroCount(lanes | (1UL << 56)) >> 3;
        BinaryPrimitives.WriteUInt64LittleEndian(text.Slice(position, 8), (lanes | 0x3030303030303030) >> (8 * leadingZeros));
        return position + 8 - leadingZeros;
    }

    /// <summary>Free space of at least the given length, at most 256 bytes. <see cref="Advance"/> keeps what was put there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Room(int length)
    {
        if (_buffer.Length - _count < length)
            Drain();
        return _buffer.AsSpan(_count);
    }

    public void Advance(int length) => _count += length;

    public void Write(byte next)
    {
        Room(1)[0] = next;
        _count++;
    }

    public void Write(ReadOnlySpan<byte> text)
    {
        while (!text.IsEmpty)
        {
            var room = Room(1);
            var length = Math.Min(room.Length, text.Length);
            text[..length].CopyTo(room);
            _count += length;
            text = text[length..];
        }
    }

    public void Write(string text)
    {
        if (Encoding.UTF8.TryGetBytes(text, _buffer.AsSpan(_count), out var length))
            _count += length;
        else
            Write(Encoding.UTF8.GetBytes(text));
    }

    public void WriteNumber(int number) => Advance(Format(number, Room(NumberRoom), 0));

    /// <summary>Writes numbers as DIMACS has them: a line break after each 0, and a space after any other.</summary>
    public void WriteNumbers(ReadOnlySpan<int> numbers)
    {
        while (!numbers.IsEmpty)
        {
            var room = Room(16 * NumberRoom);
            var batch = numbers[..Math.Min(numbers.Length, room.Length / NumberRoom)];
            var position = 0;
            foreach (var number in batch)
            {
                position = Format(number, room, position);

                // Arithmetic, because a branch on the end of a clause is mispredicted all the time.
                room[position++] = (byte)('\n' + (((number | -number) >> 31) & (' ' - '\n')));
            }

            _count += position;
            numbers = numbers[batch.Length..];
        }
    }

    public void Flush()
    {
        Drain();
        target.Flush();
    }

    private static int FormatLong(uint magnitude, Span<byte> text)
    {
        System.Buffers.Text.Utf8Formatter.TryFormat(magnitude, text, out var length);
        return length;
    }

    private void Drain()
    {
        target.Write(_buffer, 0, _count);
        _count = 0;
    }
}

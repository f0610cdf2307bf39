using System.Runtime.CompilerServices;
using System.Text;

namespace CnfPrep.Foundation;

/// <summary>
/// Writes UTF-8 text and numbers to a stream through one buffer. Nothing is complete before <see cref="Flush"/>.
/// </summary>
internal sealed class ByteWriter(Stream target, long expectedLength = long.MaxValue)
{
    private readonly byte[] _buffer = GC.AllocateUninitializedArray<byte>(
        (int)Math.Clamp(expectedLength, 256, 80 << 10));
    private int _count;

    /// <summary>
    /// Free space of at least the given length, at most 256 bytes. <see cref="Advance"/> keeps what was put there.
    /// </summary>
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

    public void WriteNumber(int number) => Advance(NumberFormatter.Format([number], Room(NumberFormatter.Room)) - 1);

    /// <summary>Writes numbers as DIMACS has them: a line break after each 0, and a space after any other.</summary>
    public void WriteNumbers(ReadOnlySpan<int> numbers)
    {
        while (!numbers.IsEmpty)
        {
            var room = Room(8 * NumberFormatter.Room);
            var batch = numbers[..Math.Min(numbers.Length, room.Length / NumberFormatter.Room)];
            _count += NumberFormatter.Format(batch, room);
            numbers = numbers[batch.Length..];
        }
    }

    public void Flush()
    {
        Drain();
        target.Flush();
    }

    private void Drain()
    {
        target.Write(_buffer, 0, _count);
        _count = 0;
    }
}

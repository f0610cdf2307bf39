using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;

namespace CnfPrep.Reconstruction;

/// <summary>Writes the numbers and strings of a stack file, and sums up what it wrote.</summary>
internal sealed class StackOutput(Stream stream)
{
    private const int LongestNumber = 5;

    private readonly byte[] _buffer = GC.AllocateUninitializedArray<byte>(1 << 16);
    private readonly XxHash3 _hash = new();
    private int _used;
    private int _previous;

    public long Length { get; private set; }

    public ulong Checksum => _hash.GetCurrentHashAsUInt64();

    /// <summary>Seven bits a byte, low bits first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(int number)
    {
        if (_used > _buffer.Length - LongestNumber)
            Flush();
        var (buffer, used, rest) = (_buffer, _used, (uint)number);
        for (; rest >= 0x80; rest >>= 7)
            buffer[used++] = (byte)(rest | 0x80);
        buffer[used] = (byte)rest;
        _used = used + 1;
    }

    /// <summary>Writes the difference from the last number written this way, since neighbours are usually close.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WriteNear(int number)
    {
        var difference = number - _previous;
        _previous = number;
        Write((difference << 1) ^ (difference >> 31));
    }

    public void Write(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        Write(bytes.Length);
        WriteBytes(bytes);
    }

    public void WriteBytes(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            if (_used == _buffer.Length)
                Flush();
            var length = Math.Min(bytes.Length, _buffer.Length - _used);
            bytes[..length].CopyTo(_buffer.AsSpan(_used));
            _used += length;
            bytes = bytes[length..];
        }
    }

    public void Flush()
    {
        _hash.Append(_buffer.AsSpan(0, _used));
        stream.Write(_buffer, 0, _used);
        Length += _used;
        _used = 0;
    }
}

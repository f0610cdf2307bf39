using System.Buffers.Binary;
using System.IO.Hashing;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>Writes the numbers and strings of a stack file, and sums up what it wrote.</summary>
internal sealed class StackOutput(Stream stream)
{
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
        if (_used > _buffer.Length - sizeof(ulong))
            Flush();

        // Spread over bytes without a branch, since a number's length cannot be predicted.
        ulong value = (uint)number;
        var spread = (value & 0x7F)
            | ((value << 1) & 0x7F00)
            | ((value << 2) & 0x7F_0000)
            | ((value << 3) & 0x7F00_0000)
            | ((value << 4) & 0x7F_0000_0000);
        var continued = BitOperations.Log2(spread) & ~7;
        BinaryPrimitives.WriteUInt64LittleEndian(
            _buffer.AsSpan(_used), spread | (0x8080_8080 & ((1UL << continued) - 1)));
        _used += (continued >> 3) + 1;
    }

    /// <summary>
    /// Writes the difference from the last number written this way, since neighbours are usually close.
    /// </summary>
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

    public void WriteNames(IReadOnlyList<string> names)
    {
        Write(names.Count);
        foreach (var name in names)
            Write(name);
    }

    /// <summary>A count of bytes, and the number in two's complement with the low byte first.</summary>
    public void WriteLarge(BigInteger number)
    {
        var bytes = number.ToByteArray();
        Write(bytes.Length);
        WriteBytes(bytes);
    }

    public void Write(Fraction number)
    {
        WriteLarge(number.Numerator);
        WriteLarge(number.Denominator);
    }

    public void WriteList(ReadOnlySpan<int> numbers)
    {
        Write(numbers.Length);
        foreach (var number in numbers)
            WriteNear(number);
    }

    public void WriteSet(VariableSet variables)
    {
        Write(variables.Ranges.Count);
        foreach (var range in variables.Ranges)
        {
            WriteNear(range.First);
            WriteNear(range.Last);
        }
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

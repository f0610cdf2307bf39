using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Spells a proof's letters and numbers as text or binary. Nothing is complete before <see cref="Flush"/>.
/// </summary>
internal sealed class ProofOutput(Stream stream, bool binary)
{
    private const int MaxNumberBytes = 5;

    private readonly ByteWriter _output = new(stream);

    public void BeginAddition()
    {
        if (binary)
            _output.Write((byte)'a');
    }

    public void BeginDeletion() => _output.Write(binary ? "d"u8 : "d "u8);

    public void Write(ReadOnlySpan<int> numbers)
    {
        if (binary)
            WriteBinary(numbers);
        else
            _output.WriteNumbers(numbers);
    }

    public void EndList() => _output.Write(binary ? "\0"u8 : "0 "u8);

    public void EndStep() => _output.Write(binary ? "\0"u8 : "0\n"u8);

    public void Flush() => _output.Flush();

    private void WriteBinary(ReadOnlySpan<int> numbers)
    {
        var room = _output.Room(MaxNumberBytes);
        var position = 0;
        foreach (var number in numbers)
        {
            if (room.Length - position < MaxNumberBytes)
            {
                _output.Advance(position);
                room = _output.Room(MaxNumberBytes);
                position = 0;
            }

            // Seven bits a byte, lowest first, with the top bit set on all bytes but the last.
            var sign = number >> 31;
            var code = (uint)((((number ^ sign) - sign) << 1) - sign);
            for (; code >= 0x80; code >>= 7)
                room[position++] = (byte)(code | 0x80);
            room[position++] = (byte)code;
        }

        _output.Advance(position);
    }
}

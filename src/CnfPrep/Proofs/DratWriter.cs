using CnfPrep.Dimacs;

namespace CnfPrep.Proofs;

/// <summary>Writes a proof as text or binary DRAT. Nothing is complete before <see cref="Flush"/>.</summary>
internal sealed class DratWriter(Stream stream, bool binary) : IProofSink
{
    /// <summary>Room for a literal of five bytes and the 0 that may follow it.</summary>
    private const int Margin = 8;

    private readonly ByteWriter _output = new(stream);

    public void Add(ReadOnlySpan<int> clause)
    {
        if (binary)
            WriteBinary((byte)'a', clause);
        else
            WriteText(clause);
    }

    public void Delete(ReadOnlySpan<int> clause)
    {
        if (binary)
        {
            WriteBinary((byte)'d', clause);
        }
        else
        {
            WritePair('d', ' ');
            WriteText(clause);
        }
    }

    public void Flush() => _output.Flush();

    private void WriteText(ReadOnlySpan<int> clause)
    {
        _output.WriteNumbers(clause);
        WritePair('0', '\n');
    }

    private void WritePair(char first, char second)
    {
        var room = _output.Room(2);
        (room[0], room[1]) = ((byte)first, (byte)second);
        _output.Advance(2);
    }

    private void WriteBinary(byte kind, ReadOnlySpan<int> clause)
    {
        var room = _output.Room(Margin);
        room[0] = kind;
        var position = 1;
        foreach (var literal in clause)
        {
            if (room.Length - position < Margin)
            {
                _output.Advance(position);
                room = _output.Room(Margin);
                position = 0;
            }

            // Seven bits a byte, lowest first, with the top bit set on all bytes but the last.
            var sign = literal >> 31;
            var code = (uint)((((literal ^ sign) - sign) << 1) - sign);
            for (; code >= 0x80; code >>= 7)
                room[position++] = (byte)(code | 0x80);
            room[position++] = (byte)code;
        }

        room[position] = 0;
        _output.Advance(position + 1);
    }
}

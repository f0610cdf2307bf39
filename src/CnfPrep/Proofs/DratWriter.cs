using CnfPrep.Dimacs;

namespace CnfPrep.Proofs;

/// <summary>Writes a proof as text or binary DRAT. Nothing is complete before <see cref="Flush"/>.</summary>
internal sealed class DratWriter(Stream stream, bool binary) : IProofSink
{
    private const int MaxLiteralBytes = 5;

    private readonly ByteWriter _output = new(stream);

    public void Add(ReadOnlySpan<int> clause) => Write(binary ? "a"u8 : [], clause);

    public void Delete(ReadOnlySpan<int> clause) => Write(binary ? "d"u8 : "d "u8, clause);

    public void Flush() => _output.Flush();

    /// <summary>Seven bits a byte, lowest first, with the top bit set on all bytes but the last.</summary>
    private static int Encode(int literal, Span<byte> room, int position)
    {
        var sign = literal >> 31;
        var code = (uint)((((literal ^ sign) - sign) << 1) - sign);
        for (; code >= 0x80; code >>= 7)
            room[position++] = (byte)(code | 0x80);
        room[position] = (byte)code;
        return position + 1;
    }

    private void Write(ReadOnlySpan<byte> prefix, ReadOnlySpan<int> clause)
    {
        // Room for the prefix, one literal and the end. Only a clause that meets the buffer's end asks again.
        const int Margin = ByteWriter.NumberRoom + MaxLiteralBytes;
        var room = _output.Room(Margin);
        var position = 0;
        foreach (var next in prefix)
            room[position++] = next;

        foreach (var literal in clause)
        {
            if (room.Length - position < Margin)
            {
                _output.Advance(position);
                room = _output.Room(Margin);
                position = 0;
            }

            if (binary)
            {
                position = Encode(literal, room, position);
            }
            else
            {
                position = ByteWriter.Format(literal, room, position);
                room[position++] = (byte)' ';
            }
        }

        if (!binary)
            room[position++] = (byte)'0';
        room[position++] = binary ? (byte)0 : (byte)'\n';
        _output.Advance(position);
    }
}

using System.Buffers.Text;
using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>Reads the lines and the binary numbers of an AIGER file, or the lines of its map.</summary>
internal sealed class AigerCursor(ArraySegment<byte> bytes, string? name)
{
    private int _position;
    private int _line;

    public int Remaining => bytes.Count - _position;

    /// <summary>After binary gates, a line's number would not be the one that an editor shows.</summary>
    public bool CountsLines { get; private set; } = true;

    public CnfException Error(string message, string code = CircuitCodes.Malformed) =>
        new(new Diagnostic(code, message)
        {
            File = name,
            Line = CountsLines ? _line : 0,
            Column = CountsLines ? 1 : 0,
        });

    /// <param name="what">What the file lacks if it ends here.</param>
    public ReadOnlySpan<byte> Line(string what)
    {
        _line++;
        var rest = bytes.AsSpan(_position);
        var length = rest.IndexOf((byte)'\n');
        if (length < 0)
            throw Error($"The file ends before the end of {what}. It is cut short, or its last line break is missing.");
        _position += length + 1;
        return rest[..length].TrimEnd((byte)'\r');
    }

    /// <summary>ABC puts binary data right after the letter that opens the comments.</summary>
    public bool AtComments => bytes.AsSpan(_position) is [(byte)'c'] or [(byte)'c', < (byte)'0' or > (byte)'9', ..];

    public bool Has(ReadOnlySpan<byte> text) => bytes.AsSpan(_position).IndexOf(text) >= 0;

    public int[] Numbers(string what, int least, int most) => NumbersIn(Line(what), what, least, most);

    public int[] NumbersIn(ReadOnlySpan<byte> line, string what, int least, int most)
    {
        var numbers = new List<int>(most);
        var rest = line.Trim(" \t"u8);
        while (!rest.IsEmpty && numbers.Count < most)
        {
            if (!char.IsAsciiDigit((char)rest[0]) || !Utf8Parser.TryParse(rest, out int number, out var length))
                break;
            numbers.Add(number);
            rest = rest[length..].TrimStart(" \t"u8);
        }

        return rest.IsEmpty && numbers.Count >= least
            ? [.. numbers]
            : throw Error($"This is not {what}: '{RuleText.OneLine(CommentReader.Decode(line), maxLength: 60)}'.");
    }

    /// <summary>Seven bits a byte, the lowest first.</summary>
    public long BinaryNumber()
    {
        CountsLines = false;
        var number = 0L;
        for (var shift = 0; shift < 35; shift += 7)
        {
            var next =
                Remaining > 0 ? bytes[_position++] : throw Error("The file ends inside its gates. It is cut short.");
            number |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
                return number;
        }

        throw Error("A gate's number has more than five bytes. The file is damaged.");
    }
}

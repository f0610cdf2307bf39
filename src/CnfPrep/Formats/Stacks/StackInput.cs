using System.Numerics;
using System.Text;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Reads what <see cref="StackOutput"/> writes. Every number is checked against the range it must lie in.
/// </summary>
internal ref struct StackInput(ReadOnlySpan<byte> bytes, string? name)
{
    private ReadOnlySpan<byte> _rest = bytes;
    private int _previous;

    public readonly bool IsAtEnd => _rest.IsEmpty;

    public int Read(int min, int max) => InRange(ReadRaw(), min, max);

    /// <summary>
    /// The number of items that follow. Each takes a byte at least, which bounds what gets allocated.
    /// </summary>
    public int ReadCount(int min = 0) => InRange(ReadRaw(), min, _rest.Length);

    public int ReadNear(int min, int max)
    {
        var coded = ReadRaw();
        _previous += (coded >>> 1) ^ -(coded & 1);
        return InRange(_previous, min, max);
    }

    public int[] ReadList(int min, int max)
    {
        var numbers = ReadCount() is > 0 and var count ? new int[count] : [];
        for (var i = 0; i < numbers.Length; i++)
            numbers[i] = ReadNear(min, max);
        return numbers;
    }

    public VariableSet ReadSet(int maxVariable)
    {
        var ranges = new List<VariableRange>();
        for (var left = ReadCount(); left > 0; left--)
        {
            var first = ReadNear(1, maxVariable);
            ranges.Add(new VariableRange(first, ReadNear(first, maxVariable)));
        }

        return new VariableSet(ranges);
    }

    /// <summary>Names are written into comment lines, where a line break would start a clause.</summary>
    public string ReadName()
    {
        var bytes = ReadBytes(ReadCount());
        Require(!bytes.ContainsAny((byte)'\n', (byte)'\r'), "a name has a line break");
        return Encoding.UTF8.GetString(bytes);
    }

    public string[] ReadNames()
    {
        var names = new string[ReadCount()];
        for (var i = 0; i < names.Length; i++)
            names[i] = ReadName();
        return names;
    }

    public long ReadLong(long min, long max)
    {
        var number = ReadLarge();
        Require(number >= min && number <= max, "a number is out of range");
        return (long)number;
    }

    public Fraction ReadFraction()
    {
        var numerator = ReadLarge();
        var denominator = ReadLarge();
        Require(denominator.Sign > 0, "a number is out of range");
        var number = Fraction.Of(numerator, denominator);
        Require(number.DecimalPlaces is not null, "a number is no decimal");
        return number;
    }

    public ReadOnlySpan<byte> ReadBytes(int count)
    {
        Require(count <= _rest.Length, "it ends in mid-section");
        var bytes = _rest[..count];
        _rest = _rest[count..];
        return bytes;
    }

    public readonly void Require(bool condition, string fault)
    {
        if (!condition)
            throw StackFile.Damaged(fault, name);
    }

    private BigInteger ReadLarge() => new(ReadBytes(Read(1, (ModelLimits.MaxNumberBits / 8) + 1)));

    private int ReadRaw()
    {
        var number = 0;
        for (var shift = 0; shift < 35; shift += 7)
        {
            var next = ReadBytes(1)[0];
            number |= (next & 0x7F) << shift;
            if (next < 0x80)
                return number;
        }

        throw StackFile.Damaged("a number is too long", name);
    }

    private readonly int InRange(int number, int min, int max)
    {
        Require(number >= min && number <= max, "a number is out of range");
        return number;
    }
}

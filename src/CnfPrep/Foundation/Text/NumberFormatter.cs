using System.Runtime.CompilerServices;

namespace CnfPrep.Foundation;

/// <summary>
/// Formats numbers from tables of three-digit groups, with no branch on the sign, or on the length below a million.
/// </summary>
internal static class NumberFormatter
{
    /// <summary>
    /// The room that one number needs: a sign, ten digits and a separator, and slack for the last store.
    /// </summary>
    public const int Room = 20;

    private const int Padded = 1000;

    // An entry holds its text in the low bytes and the text's length in the top one. The second half is padded with
    // zeros.
    private static readonly ulong[] LeadingGroups = Tabulate(isLast: false);
    private static readonly ulong[] LastGroups = Tabulate(isLast: true);

    /// <summary>Writes each number with a space after it, or a line break after 0, and returns the length.</summary>
    public static int Format(ReadOnlySpan<int> numbers, Span<byte> room)
    {
        var text = new RawBytes(room[..checked(numbers.Length * Room)]);
        var leading = LeadingGroups;
        var last = LastGroups;
        nint position = 0;
        foreach (var number in numbers)
        {
            var sign = number >> 31;
            var magnitude = (uint)((number ^ sign) - sign);
            text.Write8(position, (byte)'-');
            position -= sign;

            var thousands = magnitude / 1000;
            position = thousands < 1000 ? Put(leading[thousands], text, position) : PutLong(thousands, text, position);
            position = Put(
                last[magnitude - (thousands * 1000) + (uint)((-(int)thousands >> 31) & Padded)], text, position);
        }

        return (int)position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nint Put(ulong group, RawBytes text, nint position)
    {
        text.Write64(position, group);
        return position + (nint)(group >> 56);
    }

    private static nint PutLong(uint value, RawBytes text, nint position) => value < 1000
        ? Put(LeadingGroups[value], text, position)
        : Put(LeadingGroups[Padded + (value % 1000)], text, PutLong(value / 1000, text, position));

    private static ulong[] Tabulate(bool isLast)
    {
        var table = new ulong[2 * Padded];
        for (var index = 0; index < table.Length; index++)
        {
            var (text, length) = isLast ? ((ulong)' ', 1UL) : (0, 0);

            // The thousands digit of a padded entry's index keeps the loop going through its zeros.
            for (var rest = index; rest > (index < Padded ? 0 : 1); rest /= 10)
            {
                text = (text << 8) | (uint)('0' + (rest % 10));
                length++;
            }

            table[index] = text | (length << 56);
        }

        if (isLast)
            table[0] = '0' | ('\n' << 8) | (2UL << 56);
        return table;
    }
}

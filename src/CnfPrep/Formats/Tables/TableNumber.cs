using System.Buffers;
using System.Globalization;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>A number as a spreadsheet shows it, before it is known which mark is the decimal one.</summary>
/// <param name="Digits">With its sign, its points and commas, and any exponent.</param>
/// <param name="Unit">A currency or a unit beside it; or null.</param>
internal sealed record TableNumber(string Digits, string? Unit)
{
    private const int MaxUnitLength = 3;

    private static readonly SearchValues<char> NumberStarts = SearchValues.Create("0123456789.,");

    private readonly Fraction? _withPoint = Parse(Digits, '.');
    private readonly Fraction? _withComma = Parse(Digits, ',');

    /// <summary>The decimal mark, where the number itself shows it. That of <c>1,299</c> could be either.</summary>
    public char? DecimalMark => (_withPoint, _withComma) switch
    {
        (not null, null) => '.',
        (null, not null) => ',',
        _ => null,
    };

    public bool IsAmbiguous => _withPoint is not null && _withComma is not null && _withPoint != _withComma;

    /// <summary>Null if the cell is no number in either way.</summary>
    public static TableNumber? Of(string cell)
    {
        var text = cell.Replace('\u2212', '-').Replace('\u0080', '€');
        var sign = "";
        if (text is ['(', .. var inside, ')'])
            (sign, text) = ("-", inside);
        else if (text is ['-' or '+', .. var rest])
            (sign, text) = (text[0] == '-' ? "-" : "", rest);

        var first = text.AsSpan().IndexOfAny(NumberStarts);
        var end = text.AsSpan().LastIndexOfAnyInRange('0', '9') + 1;
        if (first < 0 || end <= first)
            return null;
        var before = text[..first].Trim();
        var after = text[end..].Trim();
        if (sign == "" && before is [.. var currency, '-'])
            (sign, before) = ("-", currency.Trim());
        if ((before != "" && after != "") || !(before == "" || IsCurrency(before)) || !(after == "" || IsUnit(after)))
            return null;

        var number = new TableNumber(sign + text[first..end], before + after is [_, ..] unit ? unit : null);
        return (number.Read('.') ?? number.Read(',')) is null ? null : number;
    }

    /// <summary>Null unless it is well formed with this decimal mark, with any thousands in groups.</summary>
    public Fraction? Read(char decimalMark) => decimalMark == '.' ? _withPoint : _withComma;

    private static Fraction? Parse(string digits, char decimalMark)
    {
        if (digits is [not '0', ..] && !digits.AsSpan().ContainsAnyExceptInRange('0', '9'))
            return Fraction.Parse(digits);
        var parts = digits.TrimStart('-').Split(decimalMark);
        var groups = parts[0].Split(['.', ',', ' ', '\u00A0', '\u202F', '\'', '\u2019']);

        // India groups in twos before the last three digits. Digits after a leading zero are a code, and no number.
        var isGrouped = groups.Length == 1
            || (groups[0] is [not '0', ..] and { Length: <= 3 }
                && groups[^1].Length == 3
                && groups[1..^1].All(group => group.Length is 2 or 3));
        if (parts.Length > 2 || !isGrouped || groups[0] is ['0', >= '0' and <= '9', ..])
            return null;
        var plain = string.Concat(groups) + (parts.Length == 2 ? "." + parts[1] : "");
        return Fraction.Parse((digits[0] == '-' ? "-" : "") + plain);
    }

    private static bool IsCurrency(string text) =>
        text.Length <= MaxUnitLength
        && (char.GetUnicodeCategory(text[^1]) == UnicodeCategory.CurrencySymbol
            || (text.Length == MaxUnitLength && text.All(char.IsAsciiLetterUpper)));

    private static bool IsUnit(string text) =>
        IsCurrency(text) || (text.Length <= MaxUnitLength && text.All(char.IsLetter));
}

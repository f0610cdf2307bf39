using System.Globalization;
using System.Text;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

internal enum ProofFormat
{
    /// <summary>DPR too.</summary>
    Drat,
    Lrat,
    Frat,
    VeriPb,
}

/// <summary>Tells a proof's format from its first bytes. What could be DRAT is taken for DRAT.</summary>
internal static class ProofSniffing
{
    public const int Length = 4096;

    /// <summary>
    /// A first deletion in binary ends with a zero byte, or is so long that it holds bytes which text does not.
    /// </summary>
    public static bool IsBinary(ReadOnlySpan<byte> start) => start switch
    {
        [(byte)'a', ..] => true,
        [(byte)'c', not 0, ..] =>
            start.Contains((byte)0) && AfterComments(start) is [(byte)'a' or (byte)'d' or (byte)'o', ..],
        [(byte)'o', not ((byte)' ' or (byte)'\t' or 0), ..] => true,
        [(byte)'d', ..] => start.Contains((byte)0)
            || start.TrimStart(
                "d-0123456789 \t\r\n"u8) is [< (byte)' ' and not TextCursor.EndOfFileMark or > (byte)'~', ..],
        _ => false,
    };

    /// <summary>
    /// Whether binary LRAT writes a new clause's number as it is, as CaDiCaL 1.7 and 1.8 do. Others double it, as they
    /// do a literal, which makes it even and more than twice the formula's clauses.
    /// </summary>
    public static bool HasPlainNumbers(ReadOnlySpan<byte> start, int clauses)
    {
        for (; start.Length > sizeof(long); start = AfterList(start))
        {
            if (start[0] != 'a')
                continue;
            var code = 0L;
            for (var length = 1; length == 1 || (length <= sizeof(long) && start[length - 1] >= 0x80); length++)
                code |= (long)(start[length] & 0x7F) << (7 * (length - 1));
            if (long.IsOddInteger(code) || code <= 2L * clauses)
                return true;
            start = AfterList(start);
        }

        return false;
    }

    /// <summary>In LRAT an addition has a second list, where DRAT has the next step's letter.</summary>
    public static ProofFormat OfBinary(ReadOnlySpan<byte> start)
    {
        if (start is [(byte)'o', ..])
            return ProofFormat.Frat;

        var isWhole = start.Length < Length;
        var fitsDrat = true;
        while (!start.IsEmpty)
        {
            if (!IsLetter(start[0]))
                return ProofFormat.Drat;
            var isAddition = start[0] == 'a';
            if (isAddition && start is [_, 0, ..])
                return ProofFormat.Drat;
            start = AfterList(start);
            if (!isAddition || start.IsEmpty || (isWhole && !start.Contains((byte)0)))
                continue;
            fitsDrat &= IsLetter(start[0]);
            start = AfterList(start);
        }

        return fitsDrat ? ProofFormat.Drat : ProofFormat.Lrat;

        static bool IsLetter(byte next) => next is (byte)'a' or (byte)'c' or (byte)'d';
    }

    /// <param name="start">From the first step on.</param>
    /// <param name="clauses">The formula's, after which LRAT goes on counting.</param>
    public static ProofFormat OfText(ReadOnlySpan<byte> start, int clauses)
    {
        if (start.StartsWith("pseudo-Boolean"u8))
            return ProofFormat.VeriPb;
        if (start is [(byte)'o', (byte)' ' or (byte)'\t', ..])
            return ProofFormat.Frat;

        // The last word may be cut, and so may the last line.
        var text = Encoding.Latin1.GetString(
            start.Length < Length ? start : start[..(start.LastIndexOfAny(" \t\r\n"u8) + 1)]);
        var lines = text.Split(['\r', '\n'])
            .Select(line => line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words is not ([] or [['c' or 's', ..], ..]))
            .ToList();
        var whole = lines.Count > 1 ? lines[..^1] : [];
        var showsLrat = lines.Take(whole.Count + 1).Any(words => words is [_, "d", ..] || HintsOf(words).Length > 0)
            || (lines is [[var first, .., "0", "0"], ..] && NumberIn(first) == clauses + 1);
        return showsLrat && lines.TrueForAll(words => BeginsAsLrat(words, clauses)) && whole.TrueForAll(EndsAsLrat)
            ? ProofFormat.Lrat
            : ProofFormat.Drat;
    }

    private static ReadOnlySpan<byte> AfterList(ReadOnlySpan<byte> bytes)
    {
        var end = bytes.IndexOf((byte)0);
        return end < 0 ? [] : bytes[(end + 1)..];
    }

    private static ReadOnlySpan<byte> AfterComments(ReadOnlySpan<byte> bytes)
    {
        while (bytes is [(byte)'c', ..])
            bytes = AfterList(bytes);
        return bytes;
    }

    // A step's number is above those that it refers to. That tells it from two DRAT steps on one line.
    private static bool BeginsAsLrat(string[] words, int clauses)
    {
        if (NumberIn(words[0]) is not { } id || id < 0)
            return false;
        if (words is [_, "d", ..] or [_])
            return true;
        return id > clauses
            && Array.TrueForAll(HintsOf(words), word => NumberIn(word) is { } hint && hint < id && -hint < id);
    }

    private static bool EndsAsLrat(string[] words) =>
        words[^1] == "0" && words.Count(word => word == "0") == (words is [_, "d", ..] ? 1 : 2);

    private static string[] HintsOf(string[] words) =>
        [.. words.SkipWhile(word => word != "0").Skip(1).TakeWhile(word => word != "0")];

    private static long? NumberIn(string word) =>
        long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;
}

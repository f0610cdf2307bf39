using System.Runtime.CompilerServices;
using System.Text;

namespace CnfPrep.Foundation;

/// <summary>Reads bytes, tokens and lines through a sliding buffer. Lines are counted a buffer at a time.</summary>
internal sealed class TextCursor(Stream source, string? name, long? length, CancellationToken cancellation)
{
    public const int End = -1;
    public const byte EndOfFileMark = 0x1A;
    public const int MaxToken = 40;

    /// <summary>What a number too long to read counts as. It is past every limit.</summary>
    private const long Huge = 1_000_000_000_000_000;

    private byte[] _buffer = GC.AllocateUninitializedArray<byte>(
        (int)Math.Clamp(length + 1 ?? 64 << 10, 256, 128 << 10));
    private int _start;
    private int _end;
    private bool _exhausted;
    private Passed _passed;

    // The text up to the last place whose line was asked for, so that asking for many stays linear.
    private Passed _counted;

    /// <summary>The bytes that are in memory and not yet consumed.</summary>
    public ReadOnlySpan<byte> Buffered => _buffer.AsSpan(_start, _end - _start);

    public string? Name => name;

    public long Offset => _passed.Bytes + _start;

    public long Line => CountLines().Line;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsBlank(int next) => next is ' ' or '\t' or '\v' or '\f';

    public static bool IsLineEnd(int next) => next is '\n' or '\r' or EndOfFileMark or End;

    public void Advance(int count) => _start += count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Peek() => _start < _end || Fill() ? _buffer[_start] : End;

    /// <summary>At least <paramref name="count"/> bytes, unless the input ends first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Peek(int count)
    {
        while (_end - _start < count && Fill())
        {
        }

        return Buffered;
    }

    /// <summary>Moves to the next token or the end of the line, and returns the byte there.</summary>
    public int SkipBlanks()
    {
        int next;
        while (IsBlank(next = Peek()))
            _start++;
        return next;
    }

    /// <summary>Moves to the next token on any line, and returns its first byte.</summary>
    public int SkipWhitespace()
    {
        int next;
        while ((next = Peek()) is ' ' or (>= '\t' and <= '\r'))
            _start++;
        return next;
    }

    public void SkipLine()
    {
        int length;
        while ((length = Buffered.IndexOfAny((byte)'\n', (byte)'\r')) < 0)
        {
            _start = _end;
            if (!Fill())
                return;
        }

        _start += length;
    }

    /// <summary>The rest of the line, or nothing if that is longer than <paramref name="maxLength"/>.</summary>
    public ReadOnlySpan<byte> PeekLine(int maxLength)
    {
        for (var searched = 0; searched <= maxLength;)
        {
            var length = Buffered[searched..].IndexOfAny((byte)'\n', (byte)'\r');
            if (length >= 0)
                return searched + length <= maxLength ? Buffered[..(searched + length)] : [];
            searched = Buffered.Length;
            if (!Fill() && searched <= maxLength)
                return Buffered;
        }

        return [];
    }

    /// <summary>The token at the cursor. A very long one is cut.</summary>
    public ReadOnlySpan<byte> PeekToken()
    {
        var text = Peek(MaxToken);
        var length = 0;
        while (length < Math.Min(text.Length, MaxToken) && !EndsToken(text[length]))
            length++;
        return text[..length];
    }

    /// <summary>Consumes the line's next token if it is the given word, in either case.</summary>
    public bool TrySkipWord(ReadOnlySpan<byte> word)
    {
        SkipBlanks();
        if (!Ascii.EqualsIgnoreCase(PeekToken(), word))
            return false;
        _start += word.Length;
        return true;
    }

    /// <summary>The length of the token at the cursor if it is a whole number, or else 0.</summary>
    public int PeekNumber(out long value)
    {
        var text = Peek(MaxToken);
        var first = text is [(byte)'-' or (byte)'+', ..] ? 1 : 0;
        var limit = Math.Min(text.Length, MaxToken);
        var length = first;
        value = 0;
        for (; length < limit && char.IsAsciiDigit((char)text[length]); length++)
            value = Math.Min((value * 10) + (text[length] - '0'), Huge);
        if (length == MaxToken)
            value = Huge;
        else if (length == first || (length < limit && !EndsToken(text[length])))
            return 0;

        if (text[0] != '-')
            return length;
        value = -value;

        // "-0" comes from a generator that numbers variables from 0, and must not pass for the end of a clause.
        return value == 0 ? 0 : length;
    }

    /// <summary>The token at the cursor in quotes, fit for a message.</summary>
    public string QuoteToken()
    {
        var token = PeekToken();
        if (token.IsEmpty)
            return Peek() == EndOfFileMark ? "Ctrl-Z" : "the end of the line";
        var shown = new StringBuilder("'");
        foreach (var character in Encoding.UTF8.GetString(token))
        {
            if (character is >= ' ' and <= '~' || char.IsLetter(character))
                shown.Append(character);
            else
                shown.Append(FormattableString.Invariant($"\\u{(int)character:X4}"));
        }

        return shown.Append(token.Length == MaxToken ? "...'" : "'").ToString();
    }

    /// <summary>A diagnostic that points at the cursor.</summary>
    public Diagnostic Here(string code, FormattableString message)
    {
        var passed = CountLines();
        return new Diagnostic(code, FormattableString.Invariant(message))
        {
            File = name,
            Line = passed.Line,
            Column = passed.Column + 1,
        };
    }

    public CnfException Error(string code, FormattableString message) => new(Here(code, message));

    public CnfException Error(string code, FormattableString cause, string remedy) => Error(code, $"{cause} {remedy}");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool EndsToken(byte next) => next is (byte)' ' or (>= (byte)'\t' and <= (byte)'\r') or EndOfFileMark;

    private Passed CountLines() =>
        _counted = _counted.With(_buffer.AsSpan((int)(_counted.Bytes - _passed.Bytes).._start));

    private bool Fill()
    {
        if (_exhausted)
            return false;
        cancellation.ThrowIfCancellationRequested();
        if (_start > 0)
        {
            _passed = CountLines();
            Buffered.CopyTo(_buffer);
            _end -= _start;
            _start = 0;
        }

        if (_end == _buffer.Length)
            Array.Resize(ref _buffer, 2 * _buffer.Length);
        var count = source.Read(_buffer.AsSpan(_end));
        _end += count;
        _exhausted = count == 0;
        return !_exhausted;
    }

    /// <summary>
    /// The text before some point. Carriage returns count as line ends only until a line feed is seen.
    /// </summary>
    private readonly record struct Passed(long Bytes, long LineFeeds, long Returns, long Column)
    {
        public long Line => 1 + (LineFeeds > 0 ? LineFeeds : Returns);

        public Passed With(ReadOnlySpan<byte> text)
        {
            var lineFeeds = LineFeeds + text.Count((byte)'\n');
            var lastBreak = text.LastIndexOfAny((byte)'\n', (byte)'\r');
            return new Passed(
                Bytes + text.Length,
                lineFeeds,
                lineFeeds > 0 ? 0 : Returns + text.Count((byte)'\r'),
                lastBreak < 0 ? Column + text.Length : text.Length - lastBreak - 1);
        }
    }
}

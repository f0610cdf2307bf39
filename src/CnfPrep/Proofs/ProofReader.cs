using CnfPrep.Dimacs;
using CnfPrep.Dimacs.Streams;
using CnfPrep.Formulas;

namespace CnfPrep.Proofs;

/// <summary>Reads DRAT or DPR a step at a time, as text or binary, compressed or not.</summary>
internal sealed class ProofReader
{
    public const int BytesSniffed = 4096;

    private const int MaxLiteralBytes = 5;

    private readonly TextCursor _text;
    private readonly string? _name;
    private readonly bool _isBinary;
    private readonly FlatList<int> _literals = new();
    private long _line = 1;

    private ProofReader(Input input, string? name, CancellationToken cancellation)
    {
        _isBinary = IsBinary(input.Content.Peek(BytesSniffed));
        if (!_isBinary)
            input.DecodeText();
        OtherProofFormats.Refuse(input.Content.Peek(BytesSniffed), _isBinary, name);
        _text = new TextCursor(input.Content, name, input.Length, cancellation);
        _name = name;
    }

    public bool IsDeletion { get; private set; }

    /// <summary>The step's numbers without the closing 0. In DPR a witness follows the clause, from where its first literal recurs.</summary>
    public Span<int> Literals => _literals.Span;

    /// <summary>The current step's number, from 1. Deletions count.</summary>
    public long Step { get; private set; }

    /// <summary>The line on which the current step starts, or 0 in a binary proof.</summary>
    public long Line { get; private set; }

    /// <summary>Lends a reader of the stream to a function. The stream stays open.</summary>
    public static T Read<T>(Stream stream, string? name, Func<ProofReader, T> consume, CancellationToken cancellation) =>
        Input.Read(stream, name, input => consume(new ProofReader(input, name, cancellation)));

    public bool MoveNext()
    {
        _literals.Clear();
        return _isBinary ? ReadBinary() : ReadText();
    }

    /// <summary>Only a first deletion is ambiguous. In binary it ends with a zero byte, or is so long that it holds bytes which text does not.</summary>
    private static bool IsBinary(ReadOnlySpan<byte> start) => start switch
    {
        [(byte)'a', ..] => true,
        [(byte)'d', ..] => start.Contains((byte)0) || start.TrimStart("d-0123456789 \t\r\n"u8) is [< (byte)' ' and not TextCursor.EndOfFileMark or > (byte)'~', ..],
        _ => false,
    };

    private bool ReadText()
    {
        // PicoSAT opens with a '%' line, and a proof on standard output has the solver's 'c' and 's' lines in it.
        int next;
        while ((next = SkipWhitespace()) is 'c' or '%' or TextCursor.EndOfFileMark || (next == 's' && _text.TrySkipWord("s"u8)))
            _text.SkipLine();
        if (next == TextCursor.End)
            return false;

        (Step, Line, IsDeletion) = (Step + 1, _line, next == 'd');
        if (IsDeletion)
            _text.Advance(1);
        while (SkipWhitespace() != TextCursor.End)
        {
            var length = _text.PeekNumber(out var literal);
            if (length == 0)
                throw _text.Error(ProofCodes.Malformed, $"Expected a literal in step {Step} but found {_text.QuoteToken()}. A proof is DRAT or DPR, as text or binary.");
            _text.Advance(length);
            if (literal == 0)
                return true;
            Add(literal);
        }

        throw CutShort();
    }

    private int SkipWhitespace()
    {
        int next;
        while ((next = _text.Peek()) is ' ' or (>= '\t' and <= '\r'))
        {
            _line += next == '\n' ? 1 : 0;
            _text.Advance(1);
        }

        return next;
    }

    private bool ReadBinary()
    {
        var kind = _text.Peek();
        if (kind == TextCursor.End)
            return false;

        (Step, IsDeletion) = (Step + 1, kind == 'd');
        if (kind is not ('a' or 'd'))
            throw Error(ProofCodes.Malformed, $"Step {Step}, at byte {_text.Offset}, starts with 0x{kind:X2} and not with 'a' or 'd'. Keep the solver's other output out of a binary proof.");
        _text.Advance(1);
        while (true)
        {
            var bytes = _text.Peek(MaxLiteralBytes);
            var (code, length) = (0L, 0);
            do
            {
                if (length == bytes.Length)
                    throw CutShort();
                code |= (long)(bytes[length] & 0x7F) << (7 * length);
            }
            while (bytes[length++] >= 0x80 && length < MaxLiteralBytes);

            if (code == 1 || bytes[length - 1] >= 0x80)
                throw Error(ProofCodes.Malformed, $"Step {Step} holds a number at byte {_text.Offset} that is no literal. A proof is DRAT or DPR, as text or binary.");
            _text.Advance(length);
            if (code == 0)
                return true;
            Add(((code >> 1) ^ -(code & 1)) + (code & 1));
        }
    }

    private void Add(long literal)
    {
        if (Math.Abs(literal) > Limits.MaxVariable || _literals.Count == Limits.MaxClauseLength)
            throw PastLimit();
        _literals.Add((int)literal);
    }

    private CnfException PastLimit() =>
        Error(ProofCodes.PastLimit, $"Step {Step} is past a limit: variables go up to {Limits.MaxVariable:N0}, and a step has at most {Limits.MaxClauseLength:N0} literals.");

    private CnfException CutShort() =>
        Error(ProofCodes.CutShort, $"The proof is cut short: it ends inside step {Step}. Check that the solver finished and the disk was not full.");

    private CnfException Error(string code, FormattableString message) =>
        _isBinary ? new CnfException(code, FormattableString.Invariant(message), _name) : _text.Error(code, message);
}

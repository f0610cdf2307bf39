using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>The letters and numbers of a proof, which text and binary spell differently.</summary>
internal sealed class ProofTokens
{
    public const int End = TextCursor.End;

    // Enough for the numbers of 2^55 steps.
    private const int MaxNumberBytes = 8;
    private const string Formats = "A proof is DRAT, DPR, LRAT or FRAT, as text or binary.";

    private readonly TextCursor _text;
    private readonly string? _name;
    private readonly bool _hasPlainNumbers;
    private long _line = 1;

    public ProofTokens(Input input, string? name, int clauses, CancellationToken cancellation)
    {
        IsBinary = ProofSniffing.IsBinary(input.Content.Peek(ProofSniffing.Length));
        if (!IsBinary)
            input.DecodeText();
        _text = new TextCursor(input.Content, name, input.Length, cancellation);
        _name = name;

        PeekStep();
        var start = _text.Peek(ProofSniffing.Length);
        start = start[..Math.Min(start.Length, ProofSniffing.Length)];
        Format = IsBinary ? ProofSniffing.OfBinary(start) : ProofSniffing.OfText(start, clauses);
        _hasPlainNumbers = IsBinary
            && Format == ProofFormat.Lrat
            && ProofSniffing.HasPlainNumbers([.. start, .. new byte[8]], clauses);
    }

    public bool IsBinary { get; }

    public ProofFormat Format { get; }

    /// <summary>The current step's number, from 1.</summary>
    public long Step { get; private set; }

    /// <summary>The line on which the current step starts, or 0 in a binary proof.</summary>
    public long Line { get; private set; }

    public bool TryBeginStep()
    {
        if (PeekStep() == End)
            return false;
        Step++;
        Line = IsBinary ? 0 : _line;
        return true;
    }

    public bool TryTake(char letter)
    {
        if ((IsBinary ? _text.Peek() : SkipWhitespace()) != letter)
            return false;
        _text.Advance(1);
        return true;
    }

    public long TakeNumber()
    {
        if (!IsBinary)
            return TakeText();
        var code = TakeCode();
        return code != 1 ? ((code >> 1) ^ -(code & 1)) + (code & 1) : throw NoNumber();
    }

    /// <summary>The number that LRAT gives a new clause.</summary>
    public long TakeClauseNumber() => _hasPlainNumbers ? TakeCode() : TakeNumber();

    /// <summary>
    /// For a number that is not used, and which writers of binary encode in different ways. Returns false for 0.
    /// </summary>
    public bool SkipNumber() => (IsBinary ? TakeCode() : TakeText()) != 0;

    public CnfException WrongLetter(string letters) => IsBinary
        ? Error(
            ProofCodes.Malformed,
            $"Step {Step}, at byte {_text.Offset}, starts with 0x{_text.Peek():X2} and not with {letters}.",
            "Keep the solver's other output out of a binary proof.")
        : Error(ProofCodes.Malformed, $"Step {Step} starts with {_text.QuoteToken()} and not with {letters}.");

    public CnfException Error(string code, FormattableString message) =>
        IsBinary ? new CnfException(code, FormattableString.Invariant(message), _name) : _text.Error(code, message);

    public CnfException Error(string code, FormattableString cause, string remedy) => Error(code, $"{cause} {remedy}");

    // PicoSAT opens with a '%' line, and a proof on standard output has the solver's 'c' and 's' lines in it.
    private int PeekStep()
    {
        while (IsBinary && _text.Peek() == 'c')
            SkipBinaryComment();
        if (IsBinary)
            return _text.Peek();
        int next;
        while ((next = SkipWhitespace()) is 'c' or '%' or TextCursor.EndOfFileMark
            || (next == 's' && _text.TrySkipWord("s"u8)))
        {
            _text.SkipLine();
        }

        return next;
    }

    private void SkipBinaryComment()
    {
        int next;
        while ((next = _text.Peek()) != End)
        {
            _text.Advance(1);
            if (next == 0)
                return;
        }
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

    private long TakeText()
    {
        if (SkipWhitespace() == End)
            throw CutShort();
        var length = _text.PeekNumber(out var number);
        if (length == 0)
        {
            throw Error(
                ProofCodes.Malformed, $"Expected a literal in step {Step} but found {_text.QuoteToken()}. {Formats}");
        }

        _text.Advance(length);
        return number;
    }

    private long TakeCode()
    {
        var bytes = _text.Peek(MaxNumberBytes);
        var code = 0L;
        for (var length = 0; length < MaxNumberBytes; length++)
        {
            if (length == bytes.Length)
                throw CutShort();
            code |= (long)(bytes[length] & 0x7F) << (7 * length);
            if (bytes[length] < 0x80)
            {
                _text.Advance(length + 1);
                return code;
            }
        }

        throw NoNumber();
    }

    private CnfException NoNumber() =>
        Error(
            ProofCodes.Malformed, $"Step {Step} holds a number near byte {_text.Offset} that is no literal. {Formats}");

    private CnfException CutShort() =>
        Error(
            ProofCodes.CutShort,
            $"The proof is cut short: it ends inside step {Step}.",
            "Check that the solver finished and the disk was not full.");
}

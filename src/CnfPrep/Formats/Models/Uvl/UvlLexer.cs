using System.Buffers;
using System.Globalization;
using System.Text;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

internal enum UvlToken
{
    /// <summary>The end of a line outside all brackets, or of the file.</summary>
    LineEnd,
    Word,
    DoubleQuoted,
    SingleQuoted,
    Number,
    Symbol,
}

/// <summary>
/// Cuts UVL into lines and tokens. Comments and blank lines do not show, and neither do line breaks inside brackets.
/// </summary>
internal sealed class UvlLexer(string text, ModelFile file)
{
    private const int TabStop = 8;
    private const int MaxQuoted = 40;

    private static readonly SearchValues<char> CommonInWords =
        SearchValues.Create("_0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");

    private static readonly string[] LongSymbols = ["<=>", "=>", "==", "<=", ">=", "!=", ".."];

    private readonly Stack<(char Bracket, Place Place)> _brackets = [];
    private readonly StringBuilder _words = new();
    private int _position;
    private int _line = 1;
    private int _lineStart;
    private int _tokenStart;
    private int _tokenLine;
    private int _tokenColumn;
    private int _previousEnd;

    public UvlToken Kind { get; private set; }

    public Place Place => new(file, _tokenLine, _tokenColumn);

    public int TokenStart => _tokenStart;

    /// <summary>The width of the white space that the current line begins with.</summary>
    public int Indent { get; private set; }

    /// <summary>The current token as written.</summary>
    public ReadOnlySpan<char> Text => text.AsSpan(_tokenStart, _position - _tokenStart);

    /// <summary>Whether anything stood between the current token and the one before.</summary>
    public bool FollowsGap => _tokenStart > _previousEnd;

    /// <summary>Whether the innermost open bracket is a square one, in which commas separate.</summary>
    public bool IsInList => _brackets.TryPeek(out var open) && open.Bracket == '[';

    public bool IsName => Kind is UvlToken.Word or UvlToken.DoubleQuoted;

    private char Next => _position < text.Length ? text[_position] : '\n';

    private Place Here => new(file, _line, _position - _lineStart + 1);

    public static Fraction NumberIn(ReadOnlySpan<char> token, Place place) => Fraction.Parse(token)
        ?? throw place.Error(
            ModelCodes.PastLimit, $"The number has more than the limit of {Fraction.MaxDigits} digits.");

    /// <summary>The text of the comments that began with three slashes, since this was last called.</summary>
    public string TakeWords()
    {
        var words = _words.Length == 0 ? "" : RuleText.OneLine(_words.ToString());
        _words.Clear();
        return words;
    }

    /// <summary>Moves from the end of a line to the first token of the next, if there is one.</summary>
    public bool NextLine()
    {
        while (_position < text.Length)
        {
            if (Next is '\r' or '\n')
                SkipLineBreak();
            for (Indent = 0; Next is ' ' or '\t' or '\u00A0'; _position++)
                Indent += Next == '\t' ? TabStop - (Indent % TabStop) : 1;
            Advance();
            if (Kind != UvlToken.LineEnd)
                return true;
        }

        return false;
    }

    public void Advance()
    {
        _previousEnd = _position;
        SkipGap();
        _tokenStart = _position;
        _tokenLine = _line;
        _tokenColumn = _position - _lineStart + 1;
        Kind = Scan();
    }

    /// <summary>
    /// What was written from a token's start up to the current token, on one line and without comments.
    /// </summary>
    public string WrittenSince(int start)
    {
        var written = text.AsSpan(start.._previousEnd);
        if (!written.Contains('/'))
            return RuleText.OneLine(written);

        var tokens = new StringBuilder();
        var again = new UvlLexer(written.ToString(), file);
        for (again.Advance(); again.Kind != UvlToken.LineEnd; again.Advance())
            tokens.Append(again.FollowsGap ? " " : "").Append(again.Text);
        return RuleText.OneLine(tokens.ToString());
    }

    public bool Is(char symbol) => _position == _tokenStart + 1 && text[_tokenStart] == symbol;

    /// <summary>Whether the current token is this keyword or symbol.</summary>
    public bool Is(string token) => Text.SequenceEqual(token);

    public bool TrySkip(string token)
    {
        if (!Is(token))
            return false;
        Advance();
        return true;
    }

    public void Skip(string token)
    {
        if (!TrySkip(token))
            throw Expected($"'{token}'");
    }

    /// <summary>Reads a name, without its quotes and any spaces just inside them.</summary>
    public string ReadName(string what) => NameQuoting.Trim(ReadExactName(what));

    /// <summary>Reads a name, without its quotes.</summary>
    public string ReadExactName(string what)
    {
        if (!IsName)
        {
            throw Expected(
                what, Kind == UvlToken.Number ? " Put a name that begins with a digit in double quotes." : "");
        }

        var name = Kind == UvlToken.Word ? Text.ToString() : Text[1..^1].ToString();
        Advance();
        return name;
    }

    /// <summary>Reads names with dots between them.</summary>
    public string ReadReference(string what)
    {
        var name = ReadName(what);
        return string.Join('.', ReadDottedParts(name).Select(NameQuoting.Trim));
    }

    public List<string> ReadDottedParts(string first)
    {
        List<string> parts = [first];
        while (TrySkip("."))
            parts.Add(ReadExactName("a name after the dot"));
        return parts;
    }

    /// <summary>Refuses a comma between the number that was just read and more digits, as in <c>1,299</c>.</summary>
    public void RefuseDecimalComma()
    {
        var isBetweenDigits = Is(',') && _previousEnd > 0 && char.IsAsciiDigit(text[_previousEnd - 1])
            && text.AsSpan(_position).TrimStart(' ') is [>= '0' and <= '9', ..];
        if (isBetweenDigits)
        {
            throw Place.Error(
                ModelCodes.Syntax,
                $"A number cannot hold a comma. Decimals take a point, as in 12.5, and thousands no mark, as in 1299.");
        }
    }

    public CnfException Expected(string what, string advice = "")
    {
        var found = Kind == UvlToken.LineEnd ? "the end of the line" : $"'{Text[..Math.Min(Text.Length, MaxQuoted)]}'";
        return Place.Error(ModelCodes.Syntax, $"Expected {what} but found {found}.{advice}");
    }

    private static bool IsInWord(char character) =>
        char.IsLetterOrDigit(character)
        || character is '_' or '#' or '§' or '%' or '?' or '\\' or '\'' or ';'
        || char.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    private void SkipLineBreak()
    {
        _position += text.AsSpan(_position).StartsWith("\r\n") ? 2 : 1;
        _line++;
        _lineStart = _position;
    }

    private void SkipGap()
    {
        while (_position < text.Length)
        {
            if (Next is ' ' or '\t' or '\f' or '\u00A0' or '\uFEFF')
                _position++;
            else if (Next is '\r' or '\n' && _brackets.Count > 0)
                SkipLineBreak();
            else if (Next != '/' || !TrySkipComment())
                return;
        }

        if (_brackets.TryPeek(out var open))
            throw open.Place.Error(ModelCodes.Syntax, $"This '{open.Bracket}' is never closed.");
    }

    private bool TrySkipComment()
    {
        var rest = text.AsSpan(_position);
        if (rest.StartsWith("//"))
        {
            var length = rest.IndexOfAny('\r', '\n');
            var comment = length >= 0 ? rest[..length] : rest;
            if (comment is ['/', '/', '/', not '/', ..] && _words.Length < RuleText.MaxLength)
                _words.Append(comment[3..]).Append(' ');
            _position += comment.Length;
            return true;
        }

        if (!rest.StartsWith("/*"))
            return false;
        var end = text.IndexOf("*/", _position + 2, StringComparison.Ordinal);
        if (end < 0)
            throw Here.Error(ModelCodes.Syntax, $"This comment is never closed. End it with */.");
        while (_position < end + 2)
        {
            if (Next is '\r' or '\n')
                SkipLineBreak();
            else
                _position++;
        }

        return true;
    }

    private UvlToken Scan()
    {
        var first = Next;
        if (first is '\r' or '\n')
            return UvlToken.LineEnd;
        if (first is '"' or '\'')
            return ScanQuoted(first);
        if (char.IsAsciiDigit(first) || (IsAtFraction() && !(_position > 0 && IsInWord(text[_position - 1]))))
            return ScanNumber();
        if (!char.IsLetter(first) && first != '_')
            return ScanSymbol(first);
        _position += Math.Max(0, text.AsSpan(_position).IndexOfAnyExcept(CommonInWords));
        while (IsInWord(Next))
            _position++;
        return UvlToken.Word;
    }

    private bool IsAtFraction() => text.AsSpan(_position) is ['.', >= '0' and <= '9', ..];

    private UvlToken ScanNumber()
    {
        while (char.IsAsciiDigit(Next))
            _position++;
        _position += IsAtFraction() ? 1 : 0;
        while (char.IsAsciiDigit(Next))
            _position++;

        // FeatureIDE saves large numbers as Java prints them: 1.2E7.
        _position += text.AsSpan(_position) switch
        {
            ['E' or 'e', >= '0' and <= '9', ..] => 1,
            ['E' or 'e', '+' or '-', >= '0' and <= '9', ..] => 2,
            _ => 0,
        };
        while (char.IsAsciiDigit(Next))
            _position++;
        return UvlToken.Number;
    }

    private UvlToken ScanQuoted(char quote)
    {
        var length = text.AsSpan(_position + 1).IndexOfAny(quote, '\r', '\n');
        if (length < 0 || text[_position + 1 + length] != quote)
            throw Place.Error(ModelCodes.Syntax, $"This quote is not closed on its line.");
        _position += length + 2;
        return quote == '"' ? UvlToken.DoubleQuoted : UvlToken.SingleQuoted;
    }

    private UvlToken ScanSymbol(char first)
    {
        var length = 1;
        foreach (var symbol in LongSymbols)
        {
            if (symbol[0] == first && text.AsSpan(_position).StartsWith(symbol))
                length = Math.Max(length, symbol.Length);
        }

        _position += length;
        if (first is '(' or '[' or '{')
            _brackets.Push((first, Place));
        else if (first is ')' or ']' or '}')
            _brackets.TryPop(out _);
        if (_brackets.Count > ModelLimits.MaxNesting)
        {
            throw Place.Error(
                ModelCodes.PastLimit, $"Brackets are nested deeper than the limit of {ModelLimits.MaxNesting:N0}.");
        }

        return UvlToken.Symbol;
    }
}

using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using CnfPrep.Formulas;

namespace CnfPrep.Dimacs;

/// <summary>Picks the names out of a formula's comments, and passes on those that name a rule or are for a counter.</summary>
internal sealed class CommentReader(TextCursor text, CounterCommentReader counterLines, RuleCommentReader ruleLines)
{
    /// <summary>A longer comment is skipped without being held in memory, and so gives no name.</summary>
    public const int MaxNameLine = 16 << 20;

    private readonly NameTable _names = new();
    private readonly List<WordName> _words = [];
    private readonly FlatList<int> _bits = new();
    private bool _sawClause;

    /// <summary>Whether <c>c 7 NAME</c> reads back as that name.</summary>
    public static bool CanCarry(string name)
    {
        if (name.Length is > 0 and < MaxNameLine - 16 && !name.AsSpan().ContainsAnyExceptInRange('!', '~'))
            return true;
        var bytes = Encoding.UTF8.GetBytes(name);
        return bytes.Length is > 0 and < MaxNameLine - 16
            && Encoding.UTF8.GetString(bytes) == name
            && !name.AsSpan().ContainsAny('\r', '\n')
            && Trim(bytes).Length == bytes.Length
            && !IsRestOfClause(bytes);
    }

    /// <summary>Whether <c>c NAME 7 8</c> after the clauses reads back as a bit vector of that name.</summary>
    public static bool CanCarryWord(string name) =>
        CanCarry(name)
        && name[^1] is not (':' or '=')
        && name.ToUpperInvariant() is not ("P" or "IND" or "VARNAME")
        && name.Length <= RuleText.MaxLength
        && char.IsLetter(name[0])
        && !name.StartsWith("rule:", StringComparison.Ordinal)
        && !name.Any(character => character <= ' ');

    public static void RequireCarriable(string name, [CallerArgumentExpression(nameof(name))] string? parameter = null)
    {
        ArgumentNullException.ThrowIfNull(name, parameter);
        if (!CanCarry(name))
        {
            throw new ArgumentException(
                "A name is one line of text that neither starts nor ends with a space, and does not read as a clause.", parameter);
        }
    }

    /// <summary>Reads one comment. The cursor is at its <c>c</c>.</summary>
    public void Read(bool afterHeader, int clausesSoFar)
    {
        text.Advance(1);
        if (TextCursor.IsBlank(text.Peek()))
        {
            var first = text.SkipBlanks();
            if (first is >= '1' and <= '9')
                ReadVariableName(text.PeekLine(MaxNameLine));
            else if (first == 'v' && text.TrySkipWord("varname"u8))
                ReadVarname();
            else if (first > ' ' && !ruleLines.TryRead(clausesSoFar) && !counterLines.TryRead(_sawClause) && afterHeader)
                ReadWordName(text.PeekLine(MaxNameLine));
        }

        text.SkipLine();
    }

    /// <summary>Names of bit vectors stand after the last clause. Earlier lines of that shape are prose.</summary>
    public void NoteClause()
    {
        _sawClause = true;
        _words.Clear();
    }

    /// <summary>The names. A line that speaks of a variable outside the formula, such as a year, is prose.</summary>
    public NameTable Names(int variableCount)
    {
        var names = _names;
        if (names.MaxVariable > variableCount)
        {
            names = new NameTable();
            foreach (var name in _names.Variables.Where(name => name.Variable <= variableCount))
                names.Add(name);
        }

        foreach (var word in _words)
        {
            if (word.Literals.All(literal => Math.Abs(literal) <= variableCount))
                names.Add(word);
        }

        return names;
    }

    /// <summary>Latin-1 is the fallback, and for ASCII also the quicker way.</summary>
    public static string Decode(ReadOnlySpan<byte> name) =>
        (Ascii.IsValid(name) || !Utf8.IsValid(name) ? Encoding.Latin1 : Encoding.UTF8).GetString(name);

    /// <summary>Drops spaces and control characters, such as a closing Ctrl-Z, from both ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        var start = 0;
        var end = text.Length;
        while (start < end && text[start] <= ' ')
            start++;
        while (end > start && text[end - 1] <= ' ')
            end--;
        return text[start..end];
    }

    /// <summary>Tells a clause that was commented out, <c>c 7 -8 0</c>, from a name.</summary>
    private static bool IsRestOfClause(ReadOnlySpan<byte> name) =>
        name is [.., (byte)' ' or (byte)'\t', (byte)'0'] && name.TrimStart("-0123456789 \t"u8).IsEmpty;

    private static ReadOnlySpan<byte> TakeToken(scoped ref ReadOnlySpan<byte> line)
    {
        var length = line.IndexOfAny((byte)' ', (byte)'\t');
        var token = length < 0 ? line : line[..length];
        line = Trim(line[token.Length..]);
        return token;
    }

    private static bool TryParseLiteral(ReadOnlySpan<byte> token, out int literal) =>
        Utf8Parser.TryParse(token, out literal, out var length) && length == token.Length
        && literal is not 0 and >= -Limits.MaxVariable and <= Limits.MaxVariable;

    /// <summary>CNFgen writes <c>c varname 7 NAME</c>.</summary>
    private void ReadVarname()
    {
        if (text.SkipBlanks() is >= '1' and <= '9')
            ReadVariableName(text.PeekLine(MaxNameLine));
    }

    private void ReadVariableName(ReadOnlySpan<byte> line)
    {
        if (!Utf8Parser.TryParse(line, out int variable, out var length) || variable > Limits.MaxVariable)
            return;
        var isHelper = line[length..] is [(byte)'$', ..];
        var rest = line[(isHelper ? length + 1 : length)..];
        if (rest is [(byte)' ' or (byte)'\t', ..] && Trim(rest) is [_, ..] name && !IsRestOfClause(name))
            _names.Add(new VariableName(variable, Decode(name), isHelper));
    }

    private void ReadWordName(ReadOnlySpan<byte> line)
    {
        line = Trim(line);
        var name = TakeToken(ref line);

        // "c goal: 14" is a label, and "c -7 8" a clause that was commented out.
        if (line.IsEmpty || name is [] or [.., (byte)':' or (byte)'='] or [(byte)'-' or (byte)'0', ..])
            return;

        _bits.Clear();
        while (!line.IsEmpty)
        {
            var token = TakeToken(ref line);
            if (TryParseLiteral(token, out var literal))
                _bits.Add(literal);
            else if (token.SequenceEqual("TRUE"u8))
                _bits.Add(WordName.True);
            else if (token.SequenceEqual("FALSE"u8))
                _bits.Add(WordName.False);
            else
                return;
        }

        _words.Add(new WordName(Decode(name), _bits.Span.ToArray()));
    }
}

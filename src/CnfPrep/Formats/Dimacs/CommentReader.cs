using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Formats;

/// <summary>
/// Picks the names out of a formula's comments, and passes on those that name a rule or are for a counter.
/// </summary>
internal sealed class CommentReader(TextCursor text, CounterCommentReader counterLines, RuleCommentReader ruleLines)
{
    private const int NamesShown = 5;

    private readonly NameTable _names = new();
    private readonly List<WordName> _words = [];
    private readonly FlatList<int> _bits = new();
    private bool _sawClause;

    // How many of the lines in the shape of a bit vector have the header or a clause below them.
    private int _earlyWords;

    /// <summary>Latin-1 is the fallback, and for ASCII also the quicker way.</summary>
    public static string Decode(ReadOnlySpan<byte> name) =>
        (Ascii.IsValid(name) || !Utf8.IsValid(name) ? Encoding.Latin1 : Encoding.UTF8).GetString(name);

    /// <summary>Reads one comment. The cursor is at its <c>c</c>.</summary>
    public void Read(int clausesSoFar)
    {
        counterLines.RefuseNoBreakSpaces();
        text.Advance(1);
        if (TextCursor.IsBlank(text.Peek()))
        {
            var first = text.SkipBlanks();
            if (first is >= '1' and <= '9')
                ReadVariableName(text.PeekLine(NameLines.MaxLine));
            else if (first == 'v' && text.TrySkipWord("varname"u8))
                ReadVarname();
            else if (first > ' ' && !ruleLines.TryRead(clausesSoFar) && !counterLines.TryRead(_sawClause))
                ReadWordName(text.PeekLine(NameLines.MaxLine));
        }

        text.SkipLine();
    }

    public void NoteHeader() => _earlyWords = _words.Count;

    public void NoteClause()
    {
        _sawClause = true;
        _earlyWords = _words.Count;
    }

    /// <summary>The names. A line that speaks of a variable outside the formula, such as a year, is prose.</summary>
    public NameTable Names(int variableCount, List<Diagnostic> notes)
    {
        var names = _names;
        var prose = new List<string>();
        if (names.MaxVariable > variableCount)
        {
            names = new NameTable();
            foreach (var name in _names.Variables)
            {
                if (name.Variable <= variableCount)
                    names.Add(name);
                else
                    prose.Add(Invariant($"'c {name.Variable} {RuleText.OneLine(name.Name, maxLength: 30)}'"));
            }
        }

        if (prose.Count > 0)
        {
            var lines = Prose.Listed(prose, NamesShown);
            notes.Add(
                Diagnostic.Note($"These comments name nothing, since the formula has no such variable: {lines}."));
        }

        if (_words.Count > 0)
            AddWords(names, variableCount, notes);
        return names;
    }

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

    /// <summary>
    /// Generators open a file with their settings, such as <c>c seed 42</c>. So lines above the last clause name bit
    /// vectors only if one of them has several different bits.
    /// </summary>
    private void AddWords(NameTable names, int variableCount, List<Diagnostic> notes)
    {
        var areEarlyOnesNames = _words.Take(_earlyWords).Any(word => Fits(word) && word.Bits.Distinct().Count() > 1);
        var prose = new List<string>();
        foreach (var (index, word) in _words.Index())
        {
            var isInPlace = index >= _earlyWords || areEarlyOnesNames;
            if (isInPlace && Fits(word))
                names.Add(word);
            else if (isInPlace || Fits(word))
                prose.Add($"'{RuleText.OneLine(word.Name, maxLength: 30)}'");
        }

        if (prose.Count > 0)
        {
            notes.Add(Diagnostic.Note(
                $"The comments that begin with {Prose.Listed(prose, NamesShown)} are taken as prose. "
                + "A name for bits lists variables of the formula, and for a single bit stands below the last "
                + "clause."));
        }

        bool Fits(WordName word) => word.Literals.All(literal => Math.Abs(literal) <= variableCount);
    }

    /// <summary>CNFgen writes <c>c varname 7 NAME</c>.</summary>
    private void ReadVarname()
    {
        if (text.SkipBlanks() is >= '1' and <= '9')
            ReadVariableName(text.PeekLine(NameLines.MaxLine));
    }

    private void ReadVariableName(ReadOnlySpan<byte> line)
    {
        if (!Utf8Parser.TryParse(line, out int variable, out var length) || variable > Limits.MaxVariable)
            return;
        var isHelper = line[length..] is [(byte)'$', ..];
        var rest = line[(isHelper ? length + 1 : length)..];
        if (rest is not [(byte)' ' or (byte)'\t', ..])
            return;
        var name = Decode(Trim(rest));
        if (name.Length > 0 && !NameLines.IsRestOfClause(name))
            _names.Add(new VariableName(variable, NameLines.Decode(name), isHelper));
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

using System.Buffers.Text;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Unicode;
using CnfPrep.Formulas;

namespace CnfPrep.Dimacs;

/// <summary>Picks the names and the projection out of a formula's comments.</summary>
internal sealed class CommentReader(TextCursor text, List<Diagnostic> warnings)
{
    /// <summary>A longer comment is skipped without being held in memory, and so gives no name.</summary>
    public const int MaxNameLine = 16 << 20;

    private readonly NameTable _names = new();
    private readonly List<WordName> _words = [];
    private readonly FlatList<int> _projected = new();
    private readonly FlatList<int> _bits = new();
    private ProjectionSyntax _syntax;
    private bool _sawWeights;

    /// <summary>Whether <c>c 7 NAME</c> reads back as that name.</summary>
    public static bool CanCarry(string name)
    {
        var bytes = Encoding.UTF8.GetBytes(name);
        return bytes.Length is > 0 and < MaxNameLine - 16
            && Encoding.UTF8.GetString(bytes) == name
            && !name.AsSpan().ContainsAny('\r', '\n')
            && Trim(bytes).Length == bytes.Length
            && !IsRestOfClause(bytes);
    }

    /// <summary>Reads one comment. The cursor is at its <c>c</c>.</summary>
    public void Read(bool afterHeader)
    {
        text.Advance(1);
        if (TextCursor.IsBlank(text.Peek()))
        {
            var first = text.SkipBlanks();
            if (first is >= '1' and <= '9')
                ReadVariableName(text.PeekLine(MaxNameLine));
            else if (first == 'i' && text.TrySkipWord("ind"u8))
                ReadProjection(ProjectionSyntax.Ind);
            else if (first == 'p' && text.TrySkipWord("p"u8))
                ReadCounterLine();
            else if (afterHeader && first > ' ')
                ReadWordName(text.PeekLine(MaxNameLine));
        }

        text.SkipLine();
    }

    /// <summary>Names of bit vectors stand after the last clause. Earlier lines of that shape are prose.</summary>
    public void NoteClause() => _words.Clear();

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

    public Projection? Projection()
    {
        if (_syntax == 0)
            return null;
        var variables = _projected.Span;
        variables.Sort();
        var distinct = 0;
        foreach (var variable in variables)
        {
            if (distinct == 0 || variables[distinct - 1] != variable)
                variables[distinct++] = variable;
        }

        return new Projection(variables[..distinct].ToArray(), _syntax);
    }

    /// <summary>Latin-1 is the fallback, and for ASCII also the quicker way.</summary>
    private static string Decode(ReadOnlySpan<byte> name) => (Ascii.IsValid(name) || !Utf8.IsValid(name) ? Encoding.Latin1 : Encoding.UTF8).GetString(name);

    /// <summary>Drops spaces and control characters, such as a closing Ctrl-Z, from both ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> text)
    {
        var (start, end) = (0, text.Length);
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

    private void ReadCounterLine()
    {
        if (text.TrySkipWord("show"u8))
        {
            ReadProjection(ProjectionSyntax.Show);
        }
        else if (!_sawWeights && text.TrySkipWord("weight"u8))
        {
            _sawWeights = true;
            warnings.Add(text.Here(InputCodes.WeightsDropped, $"'c p weight' lines are not carried into the output. Freeze the weighted variables and add the lines again.") with { IsWarning = true });
        }
    }

    private void ReadProjection(ProjectionSyntax syntax)
    {
        // Without a number next, the line is prose that happens to start with the keyword.
        text.SkipBlanks();
        if (text.PeekNumber(out _) == 0)
            return;

        _syntax |= syntax;
        while (text.SkipBlanks() is not 'c' and var next && !TextCursor.IsLineEnd(next))
        {
            var length = text.PeekNumber(out var variable);
            if (length == 0 || variable < 0)
                throw text.Error(InputCodes.BadProjection, $"Expected a variable but found {text.QuoteToken()}. A projection line lists variable numbers and ends with 0.");
            if (variable > Limits.MaxVariable)
                throw text.Error(InputCodes.PastLimit, $"The variable {text.QuoteToken()} is past the limit of {Limits.MaxVariable:N0}.");
            if (_projected.Count == Limits.MaxVariable)
                throw text.Error(InputCodes.PastLimit, $"The projection lists more than the limit of {Limits.MaxVariable:N0} variables.");
            text.Advance(length);
            if (variable != 0)
                _projected.Add((int)variable);
        }
    }
}

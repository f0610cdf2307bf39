using CnfPrep.Dimacs.Streams;
using CnfPrep.Formulas;

namespace CnfPrep.Dimacs;

/// <summary>Reads models back that were printed as <see cref="ModelFormat.Names"/>.</summary>
internal static class NamedAnswerReader
{
    private static ReadOnlySpan<byte> Status => "s SATISFIABLE"u8;

    /// <summary>Null if the answer is in another form.</summary>
    public static SolverAnswer? TryRead(Stream stream, string? name, VariableWords words, CancellationToken cancellation) =>
        Input.Read(stream, name, input =>
        {
            input.DecodeText();
            var text = new TextCursor(input.Content, name, input.Length, cancellation);
            if (!NextLine(text).SequenceEqual(Status))
                return null;
            text.SkipLine();
            return SignOf(NextLine(text)) == 0 ? null : new SolverAnswer(SolveStatus.Satisfiable, ReadModels(text, words), name);
        });

    private static List<int[]> ReadModels(TextCursor text, VariableWords words)
    {
        var models = new ModelCollector();
        for (; text.SkipWhitespace() != TextCursor.End; text.SkipLine())
        {
            var line = NextLine(text);
            var literal = line.SequenceEqual(Status) ? 0 : LiteralOf(line, text, words);
            if (!models.TryAdd(literal))
                throw text.Error(AnswerCodes.Contradiction, ModelCollector.Contradiction(literal));
        }

        models.TryAdd(0);
        return [.. models.Models];
    }

    private static int LiteralOf(ReadOnlySpan<byte> line, TextCursor text, VariableWords words)
    {
        if (SignOf(line) == 0)
        {
            throw text.Error(
                AnswerCodes.Malformed, $"Expected a line such as 'Sunroof = true'. A bit vector is read only in the format dimacs.");
        }

        try
        {
            return SignOf(line) * words.LiteralOfWord(CommentReader.Decode(line[..line.LastIndexOf(" = "u8)]));
        }
        catch (CnfException fault)
        {
            throw text.Error(fault.Diagnostic.Code, $"{fault.Diagnostic.Message}");
        }
    }

    private static ReadOnlySpan<byte> NextLine(TextCursor text)
    {
        text.SkipWhitespace();
        return text.PeekLine(CommentReader.MaxNameLine).TrimEnd(" \t"u8);
    }

    private static int SignOf(ReadOnlySpan<byte> line) => line.EndsWith(" = true"u8) ? 1 : line.EndsWith(" = false"u8) ? -1 : 0;
}

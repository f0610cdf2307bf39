using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Reads a file of variables to freeze. Each line is a list, or numbers between spaces with an optional closing 0, as
/// other preprocessors take them. A line that starts with <c>#</c> is a comment.
/// </summary>
internal static class FreezeFileReader
{
    public const int MaxLine = 256 << 20;

    public static List<WordList> Read(Stream stream, string? name, CancellationToken cancellation) =>
        Input.Read(stream, name, input =>
    {
        input.DecodeText();
        var text = new TextCursor(input.Content, name, input.Length, cancellation);
        var lists = new List<WordList>();
        for (var first = text.SkipWhitespace(); first != TextCursor.End; first = text.SkipWhitespace())
        {
            if (first != '#')
                lists.Add(ReadLine(text));
            text.SkipLine();
        }

        return lists;
    });

    private static WordList ReadLine(TextCursor text)
    {
        var line = text.PeekLine(MaxLine);
        if (line.IsEmpty)
        {
            throw text.Error(
                InputCodes.PastLimit, $"The line is longer than the limit of {MaxLine >> 20} MiB. Break it up.");
        }

        return new WordList(CommentReader.Decode(line), IsLikeClause: line.TrimStart("-0123456789 \t\x1A"u8).IsEmpty);
    }
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Formats;

/// <summary>
/// Reads models in the form of <see cref="ModelFormat.Names"/>: a line <c>NAME = true</c> for each name.
/// </summary>
internal static class NamedAnswerReader
{
    private const int Window = 1 << 16;
    private const string Status = "s SATISFIABLE";

    /// <summary>Whether the first line that is no comment and no status gives a name its value.</summary>
    public static bool IsAhead(TextCursor text)
    {
        var lines = CommentReader.Decode(text.Peek(Window)).Split('\r', '\n').Select(NameQuoting.Trim).ToList();
        var first = lines.Find(line => !IsSkipped(line) && !IsStatus(line));
        return first is not null && IsValue(first) && !lines.Exists(line => line is ['v', ' ', ..] && !IsValue(line));
    }

    public static bool IsValueLine(TextCursor text) => IsValue(CommentReader.Decode(text.PeekLine(Window)));

    public static List<int[]> Read(TextCursor text, VariableWords words)
    {
        var models = new List<int[]>();
        var values = new List<NamedValue>();
        for (; text.SkipWhitespace() != TextCursor.End; text.SkipLine())
        {
            var bytes = text.PeekLine(NameLines.MaxLine);
            if (bytes.IsEmpty)
            {
                throw text.Error(
                    InputCodes.PastLimit, $"The line is longer than the limit of {NameLines.MaxLine >> 20} MiB.");
            }

            var line = NameQuoting.Trim(CommentReader.Decode(bytes));
            if (IsStatus(line))
            {
                CloseModel();
            }
            else if (!IsSkipped(line))
            {
                values.Add(Split(line, text.Line) ?? throw text.Error(
                    AnswerCodes.Malformed, $"Expected a line such as 'Sunroof = true'."));
            }
        }

        CloseModel();
        return models;

        void CloseModel()
        {
            if (values.Count > 0)
                models.Add(NamedValue.LiteralsOf(values, words, areBareNames: false, text.Name));
            values.Clear();
        }

        // A name can begin like a comment.
        bool IsSkipped(string line) =>
            NamedAnswerReader.IsSkipped(line) || (LooksLikeComment(line) && !NamesSomething(line));

        bool NamesSomething(string line) => words.HasReading(Split(line, 0)!.Word, isSigned: true);
    }

    private static bool IsStatus(string line) =>
        RuleText.OneLine(line).Equals(Status, StringComparison.OrdinalIgnoreCase);

    private static bool LooksLikeComment(string line) => line is ['#', ..] or ['c', ' ', ..] or "c";

    private static bool IsSkipped(string line) => line.Length == 0 || (LooksLikeComment(line) && !IsValue(line));

    private static bool IsValue(string line) => Split(line, 0) is { Text: var text }
        && (NamedValue.TruthOf(text) is not null || !text.AsSpan().ContainsAnyExcept('0', '1'));

    private static NamedValue? Split(string line, long number)
    {
        var sign = line.LastIndexOf('=');
        if (sign < 1 || sign == line.Length - 1)
            return null;
        return new NamedValue(NameQuoting.Trim(line[..sign]), NameQuoting.Trim(line[(sign + 1)..]), number);
    }
}

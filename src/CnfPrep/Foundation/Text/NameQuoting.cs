namespace CnfPrep.Foundation;

/// <summary>A name between double quotes, with each quote inside it doubled.</summary>
internal static class NameQuoting
{
    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>Null if the word is not in quotes. A lone quote inside stands for itself.</summary>
    public static string? Unquote(string word) =>
        word is ['"', .. var inside, '"'] ? inside.Replace("\"\"", "\"", StringComparison.Ordinal) : null;

    /// <summary>
    /// Splits at separators, but not inside quotes that open a word or follow its minus or an equals sign.
    /// </summary>
    public static List<string> Split(string text, Func<char, bool> isSeparator)
    {
        var words = new List<string>();
        for (var start = 0; start < text.Length;)
        {
            while (start < text.Length && text[start] <= ' ')
                start++;
            var end = EndOfQuotes(text, start);
            while (end < text.Length && !isSeparator(text[end]))
                end = text[end] == '=' ? EndOfQuotes(text, end + 1) : end + 1;
            if (Trim(text[start..end]) is [_, ..] word)
                words.Add(word);
            start = end + 1;
        }

        return words;
    }

    /// <summary>
    /// Drops what a file's reader drops from the ends of a name. Other white space can be part of one.
    /// </summary>
    public static string Trim(string text)
    {
        var start = text.AsSpan().IndexOfAnyExceptInRange('\0', ' ');
        return start < 0 ? "" : text[start..(text.AsSpan().LastIndexOfAnyExceptInRange('\0', ' ') + 1)];
    }

    private static int EndOfQuotes(string text, int start)
    {
        var open = text.AsSpan(start) is ['-', '"', ..] ? start + 1 : start;
        if (text.AsSpan(open) is not ['"', ..])
            return start;
        for (var next = open + 1; next < text.Length; next++)
        {
            if (text.AsSpan(next) is ['"', '"', ..])
                next++;
            else if (text[next] == '"')
                return next + 1;
        }

        return start;
    }
}

using System.Globalization;
using System.Text;

namespace CnfPrep.Formulas;

/// <summary>Keeps a rule's words to one line of bounded length, and reads the place that may open them.</summary>
internal static class RuleText
{
    public const int MaxLength = 10_000;

    private const int MaxShownLength = 300;
    private const string Ellipsis = "...";

    /// <summary>The text with each run of white space and control characters as one space, cut at the limit.</summary>
    public static string OneLine(ReadOnlySpan<char> text, int maxLength = MaxLength)
    {
        text = text.Trim();
        if (!text.ContainsAnyInRange('\0', '\x1F') && !text.Contains("  ", StringComparison.Ordinal))
            return Cut(text, maxLength);

        var line = new StringBuilder();
        foreach (var character in text)
        {
            if (character > ' ')
                line.Append(character);
            else if (line is [.., not ' '])
                line.Append(' ');
        }

        return Cut(line.ToString().TrimEnd(' '), maxLength);
    }

    /// <summary>The rule with its place, short enough for a message.</summary>
    public static string Shown(Rule rule) => (rule with { Text = Cut(rule.Text, MaxShownLength) }).ToString();

    /// <summary>The rule of a text that begins like <c>car.uvl(12): </c>; or null.</summary>
    public static Rule? WithPlace(string text)
    {
        var close = text.IndexOf("): ", StringComparison.Ordinal);
        var open = close < 0 ? -1 : text.LastIndexOf('(', close);
        if (open < 1 || text[open - 1] == ' ')
            return null;

        // Prose can hold "f(2): " too, but a file has an extension or at least no space.
        var file = text[..open];
        var isFile = Path.HasExtension(file) || !file.Contains(' ', StringComparison.Ordinal);
        var lineAndColumn = text[(open + 1)..close].Split(',');
        return isFile && int.TryParse(lineAndColumn[0], NumberStyles.None, CultureInfo.InvariantCulture, out var line)
            ? new Rule(text[(close + 3)..], file, line)
            : null;
    }

    /// <summary>A path as a rule records it: a folder would make the outputs differ between machines.</summary>
    public static string? FileName(string? path) =>
        path is null ? null
            : OneLine(path.AsSpan(path.AsSpan().LastIndexOfAny('/', '\\') + 1)) is [_, ..] name ? name
            : null;

    private static string Cut(ReadOnlySpan<char> text, int maxLength)
    {
        if (text.Length <= maxLength)
            return text.ToString();
        var kept = maxLength - Ellipsis.Length;
        return string.Concat(text[..(char.IsLowSurrogate(text[kept]) ? kept - 1 : kept)], Ellipsis);
    }
}

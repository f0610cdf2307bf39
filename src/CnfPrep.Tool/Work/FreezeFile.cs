namespace CnfPrep.Tool.Work;

/// <summary>
/// A file of variables to freeze. Each line is a LIST, or numbers between spaces with an optional closing 0, as other
/// preprocessors take them. A line that starts with <c>#</c> is a comment, and one in double quotes is a single name.
/// </summary>
internal static class FreezeFile
{
    public static List<string> Read(Stream stream)
    {
        using var reader = new StreamReader(stream, leaveOpen: true);
        var items = new List<string>();
        while (reader.ReadLine() is { } line)
            items.AddRange(ItemsOf(line.Trim()));
        return items;
    }

    private static string[] ItemsOf(string line) => line switch
    {
        [] or ['#', ..] => [],
        ['"', .. var name, '"'] => [name],
        _ when line.All(c => char.IsAsciiDigit(c) || c is ' ' or '\t' or '-') =>
            line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) is var words && words[^1] == "0" ? words[..^1] : words,
        _ => new OptionText("", [line]).List(),
    };
}

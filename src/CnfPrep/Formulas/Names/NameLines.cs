using System.Runtime.CompilerServices;
using System.Text;
using CnfPrep.Foundation;

namespace CnfPrep.Formulas;

/// <summary>
/// How a name stands in a line such as <c>c 7 NAME</c>. One that would not read back, because it has outer spaces or
/// looks like the rest of a clause, goes in double quotes. Quotes around any other name are part of it.
/// </summary>
internal static class NameLines
{
    /// <summary>A longer comment is skipped without being held in memory, and so gives no name.</summary>
    public const int MaxLine = 16 << 20;

    private const int MaxName = (MaxLine / 2) - 16;

    /// <summary>Whether a line can carry the name, in quotes if need be.</summary>
    public static bool CanCarry(string name)
    {
        if (IsPrintableWord(name))
            return name.Length < MaxName;
        var bytes = Encoding.UTF8.GetBytes(name);
        return bytes.Length < MaxName
            && NameQuoting.Trim(name).Length > 0
            && !name.AsSpan().ContainsAny('\r', '\n')
            && Encoding.UTF8.GetString(bytes) == name;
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

    /// <summary>The name that a caller of the library means. It may be in quotes, as a generated constant is.</summary>
    public static string OfArgument(string word, [CallerArgumentExpression(nameof(word))] string? parameter = null)
    {
        ArgumentNullException.ThrowIfNull(word, parameter);
        if (NameQuoting.Unquote(word) is { } quoted && CanCarry(quoted))
            return quoted;
        if (CanCarry(word) && !NeedsQuotes(word))
            return word;
        throw new ArgumentException(
            "A name is one line of text. If it has outer spaces or reads as a clause, put it in double quotes.",
            parameter);
    }

    public static string Encode(string name) => NeedsQuotes(name) ? NameQuoting.Quote(name) : name;

    public static string Decode(string text) => NameInQuotes(text) ?? text;

    /// <summary>Tells a clause that was commented out, <c>c 7 -8 0</c>, from a name.</summary>
    public static bool IsRestOfClause(ReadOnlySpan<char> text) =>
        text is [.., ' ' or '\t', '0'] && text.TrimStart("-0123456789 \t").IsEmpty;

    private static bool IsPrintableWord(string name) =>
        name.Length > 0 && !name.AsSpan().ContainsAnyExceptInRange('!', '~');

    private static bool NeedsQuotes(string name) =>
        name is [<= ' ', ..] or [.., <= ' '] || IsRestOfClause(name) || NameInQuotes(name) is not null;

    private static string? NameInQuotes(string text)
    {
        if (NameQuoting.Unquote(text) is not { } name)
            return null;
        return NameQuoting.Quote(name) == text && CanCarry(name) && NeedsQuotes(name) ? name : null;
    }
}

using System.Globalization;
using System.IO.Hashing;
using System.Text;

namespace CnfPrep.Jobs;

/// <summary>Puts users' text into C# so that it stays text.</summary>
internal static class CSharpText
{
    // Well below the compiler's limit, whatever the script.
    private const int MaxIdentifier = 200;
    private const int ShortHash = 6;
    private const int WholeHash = 32;

    public static bool IsIdentifier(string name) =>
        name.Length is > 0 and <= MaxIdentifier && CanStart(name[0]) && name.All(CanContinue);

    /// <summary>An identifier as it is written in code. Keywords hold only small letters and underscores.</summary>
    public static string Escaped(string identifier) =>
        identifier.All(character => char.IsAsciiLetterLower(character) || character == '_')
            ? "@" + identifier
            : identifier;

    /// <summary>An identifier depends on its own name alone, so that adding a feature never renames another.</summary>
    public static Dictionary<string, string> Identifiers(IEnumerable<string> names, params string[] reserved)
    {
        var identifiers = new Dictionary<string, string>();
        var taken = names.Where(IsUsable).ToHashSet(StringComparer.Ordinal);
        foreach (var name in names)
        {
            var identifier = IsUsable(name) ? name : IdentifierLike(name, ShortHash);
            identifiers[name] = IsUsable(name) || taken.Add(identifier) ? identifier : IdentifierLike(name, WholeHash);
        }

        return identifiers;

        bool IsUsable(string name) => IsIdentifier(name) && !reserved.Contains(name);
    }

    /// <summary>
    /// An identifier that reads like a name, and that a hash of the name tells from others which read the same.
    /// </summary>
    public static string IdentifierLike(string name, int hashDigits)
    {
        var words = new string(
            [.. name.Take(MaxIdentifier / 2).Select(character => CanContinue(character) ? character : ' ')]);
        var stem = string.Join('_', words.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        var hash = Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(name)))[..hashDigits];
        return $"{(stem is [var first, ..] && !CanStart(first) ? "_" : "")}{stem}_{hash}";
    }

    public static string StringLiteral(string text) => $"\"{string.Concat(text.Select(InString))}\"";

    public static string DocComment(string text) => string.Concat(text.Select(InComment));

    private static string InString(char character) =>
        IsPlain(character) && character is not ('"' or '\\')
            ? $"{character}"
            : FormattableString.Invariant($"\\u{(int)character:X4}");

    private static string InComment(char character) => character switch
    {
        '<' => "&lt;",
        '>' => "&gt;",
        '&' => "&amp;",
        _ => IsPlain(character) || char.IsPunctuation(character) || char.IsSymbol(character) ? $"{character}" : " ",
    };

    private static bool IsPlain(char character) => character is >= ' ' and <= '~' || CanContinue(character);

    private static bool CanStart(char character) => char.IsLetter(character) || character == '_';

    private static bool CanContinue(char character) =>
        CanStart(character)
        || char.GetUnicodeCategory(character)
            is UnicodeCategory.DecimalDigitNumber
                or UnicodeCategory.NonSpacingMark
                or UnicodeCategory.SpacingCombiningMark;
}

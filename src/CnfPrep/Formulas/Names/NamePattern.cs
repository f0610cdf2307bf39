namespace CnfPrep.Formulas;

/// <summary>Patterns with <c>*</c> and <c>?</c>. The framework's matcher gives backslashes a meaning, and names may hold them.</summary>
internal static class NamePattern
{
    public static bool IsPattern(string word) => word.AsSpan().ContainsAny('*', '?');

    public static bool Matches(string pattern, string name)
    {
        var (inPattern, inName) = (0, 0);
        var (lastStar, starMatchEnd) = (-1, 0);
        while (inName < name.Length)
        {
            if (inPattern < pattern.Length && pattern[inPattern] == '*')
                (lastStar, starMatchEnd) = (inPattern++, inName);
            else if (inPattern < pattern.Length && (pattern[inPattern] == '?' || pattern[inPattern] == name[inName]))
                (inPattern, inName) = (inPattern + 1, inName + 1);
            else if (lastStar >= 0)
                (inPattern, inName) = (lastStar + 1, ++starMatchEnd);
            else
                return false;
        }

        return !pattern.AsSpan(inPattern).ContainsAnyExcept('*');
    }
}

namespace CnfPrep.Formulas;

/// <summary>
/// Patterns with <c>*</c> and <c>?</c>. The framework's matcher gives backslashes a meaning, and names may hold them.
/// </summary>
internal static class NamePattern
{
    public static bool IsPattern(string word) => word.AsSpan().ContainsAny('*', '?');

    public static bool Matches(string pattern, string name)
    {
        var inPattern = 0;
        var inName = 0;
        var lastStar = -1;
        var starMatchEnd = 0;
        while (inName < name.Length)
        {
            if (inPattern < pattern.Length && pattern[inPattern] == '*')
            {
                lastStar = inPattern++;
                starMatchEnd = inName;
            }
            else if (inPattern < pattern.Length && (pattern[inPattern] == '?' || pattern[inPattern] == name[inName]))
            {
                inPattern++;
                inName++;
            }
            else if (lastStar >= 0)
            {
                inPattern = lastStar + 1;
                inName = ++starMatchEnd;
            }
            else
            {
                return false;
            }
        }

        return !pattern.AsSpan(inPattern).ContainsAnyExcept('*');
    }
}

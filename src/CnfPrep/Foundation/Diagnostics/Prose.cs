using static System.FormattableString;

namespace CnfPrep.Foundation;

/// <summary>Pieces of sentences.</summary>
internal static class Prose
{
    /// <summary>Such as "a, b and c", or past the most that are shown "a, b and 7 more".</summary>
    public static string Listed(IReadOnlyList<string> words, int most = int.MaxValue)
    {
        if (words.Count > most)
            return Invariant($"{string.Join(", ", words.Take(most))} and {words.Count - most:N0} more");
        return words.Count == 1 ? words[0] : $"{string.Join(", ", words.SkipLast(1))} and {words[^1]}";
    }

    /// <summary>Such as "1 rule" or "2,000 rules".</summary>
    public static string Counted(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}

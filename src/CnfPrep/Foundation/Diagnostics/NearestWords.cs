namespace CnfPrep.Foundation;

/// <summary>Finds what a misspelt word may have been meant as.</summary>
internal static class NearestWords
{
    private const int MaxShown = 3;
    private const int MaxEdits = 3;

    // Comparing is quadratic in the length, and nobody types more.
    private const int MaxLength = 200;

    /// <summary>A sentence, with a space before it, that names the nearest candidates; empty if none is near.</summary>
    public static string Suggestion(string word, IEnumerable<string> candidates) =>
        Of(word, candidates) is [_, ..] nearest
            ? $" Did you mean {string.Join(" or ", nearest.Select(name => $"'{name}'"))}?"
            : "";

    /// <summary>
    /// The candidates that are fewest edits away, whatever their case. Failing those, the ones that hold the word.
    /// </summary>
    public static string[] Of(string word, IEnumerable<string> candidates)
    {
        var wanted = word.ToUpperInvariant();
        var limit = Math.Clamp(word.Length / 3, 1, MaxEdits);
        var near = candidates.Distinct()
            .Select(
                candidate => (Candidate: candidate, Distance: Distance(wanted, candidate.ToUpperInvariant(), limit)))
            .Where(entry => entry.Distance < int.MaxValue)
            .ToList();
        var least = near.Select(entry => entry.Distance).DefaultIfEmpty().Min();
        return [.. near.Where(entry => entry.Distance == least).Select(entry => entry.Candidate).Take(MaxShown)];
    }

    /// <summary>
    /// The candidates that the word is likely a slip of: another case, or one edit, or two in a long word.
    /// </summary>
    public static string[] Misspelt(string word, IEnumerable<string> candidates)
    {
        var wanted = word.ToUpperInvariant();
        var limit = word.Length switch { < 3 => 0, < 10 => 1, _ => 2 };
        var near = candidates.Where(candidate => Math.Abs(candidate.Length - word.Length) <= limit)
            .Select(
                candidate => (Candidate: candidate, Distance: Distance(wanted, candidate.ToUpperInvariant(), limit)))
            .Where(entry => entry.Distance <= limit);
        return [.. near.OrderBy(entry => entry.Distance).Select(entry => entry.Candidate)];
    }

    private static int Distance(string word, string candidate, int limit)
    {
        if (word.Length <= MaxLength
            && Math.Abs(word.Length - candidate.Length) <= limit)
        {
            var edits = Edits(word, candidate);
            if (edits <= limit)
                return edits;
        }

        return word.Length > MaxEdits && candidate.Contains(word, StringComparison.Ordinal)
            ? MaxEdits + 1
            : int.MaxValue;
    }

    /// <summary>Insertions, deletions, replacements and swaps of neighbours.</summary>
    private static int Edits(string first, string second)
    {
        Span<int> beforeLast = stackalloc int[second.Length + 1];
        Span<int> last = stackalloc int[second.Length + 1];
        Span<int> row = stackalloc int[second.Length + 1];
        for (var j = 0; j <= second.Length; j++)
            row[j] = j;
        for (var i = 1; i <= first.Length; i++)
        {
            last.CopyTo(beforeLast);
            row.CopyTo(last);
            row[0] = i;
            for (var j = 1; j <= second.Length; j++)
            {
                row[j] = Math.Min(
                    Math.Min(last[j], row[j - 1]) + 1, last[j - 1] + (first[i - 1] == second[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && first[i - 1] == second[j - 2] && first[i - 2] == second[j - 1])
                    row[j] = Math.Min(row[j], beforeLast[j - 2] + 1);
            }
        }

        return row[^1];
    }
}

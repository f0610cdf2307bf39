using CnfPrep.Formulas;

namespace CnfPrep.Formats;

/// <summary>The clauses that an LRAT proof has not yet deleted, by number. The formula's come first, from 1.</summary>
internal sealed class NumberedClauses(ClauseList formula)
{
    private const int Deleted = -1;

    private readonly Dictionary<long, int[]> _lemmas = [];
    private readonly int[] _starts = StartsIn(formula);

    public void Add(long number, ReadOnlySpan<int> lemma) => _lemmas[number] = lemma.ToArray();

    public bool TryRemove(long number, out ReadOnlySpan<int> clause)
    {
        if (_lemmas.Remove(number, out var lemma))
        {
            clause = lemma;
            return true;
        }

        clause = [];
        if (number < 1 || number > _starts.Length || _starts[number - 1] == Deleted)
            return false;
        clause = formula.Numbers[_starts[number - 1]..];
        clause = clause[..clause.IndexOf(0)];
        _starts[number - 1] = Deleted;
        return true;
    }

    private static int[] StartsIn(ClauseList formula)
    {
        var starts = new int[formula.Count];
        for (var index = 1; index < starts.Length; index++)
            starts[index] = starts[index - 1] + formula.Numbers[starts[index - 1]..].IndexOf(0) + 1;
        return starts;
    }
}

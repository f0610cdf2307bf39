using System.Numerics;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// A lower bound on the size of any complete sample. Combinations that exclude each other need a row each (Krupke and
/// others, 2025). Here two do if propagation draws opposite literals from them. The search starts from those that just
/// one row of a good sample covers, and swaps one for another while that may make room for more.
/// </summary>
internal sealed class ExclusionBound(RowSpace space, Coverage coverage, Budget budget, int seed)
{
    private const int CandidatesOfRow = 8;

    private readonly List<ulong[]> _chosen = [];
    private SeededRandom _random = new(seed);
    private int _mostValues;

    public int Size => Math.Max(_chosen.Count, _mostValues);

    /// <param name="rows">They cover every combination.</param>
    public void Raise(List<Row> rows)
    {
        var candidates = new List<(int Weight, ulong[] Implied)>();
        foreach (var row in rows)
        {
            var own = coverage.OwnCombinations(row.Literals, ref _random);
            for (var left = Math.Min(own.Count, CandidatesOfRow); left > 0; left--)
            {
                var index = _random.Below(own.Count);
                var implied = space.ConsequencesOf(own[index])!;
                candidates.Add((Bits.CountCommon(implied, implied), implied));
                if (_chosen.Count < 1 << own[index].Length)
                    _mostValues = Math.Max(_mostValues, CountValues(own[index], rows));
                own.RemoveAt(index);
            }
        }

        foreach (var (_, implied) in candidates.OrderByDescending(candidate => candidate.Weight))
            Offer(implied);
    }

    /// <summary>The combinations of the same aspects exclude each other, so there is a row for each.</summary>
    private static int CountValues(int[] combination, List<Row> rows)
    {
        var seen = 0u;
        foreach (var row in rows)
        {
            var values = 0;
            foreach (var member in combination)
                values = (2 * values) + (Bits.Has(row.Literals, member) ? 1 : 0);
            seen |= 1u << values;
        }

        return BitOperations.PopCount(seen);
    }

    private static bool Excludes(ulong[] first, ulong[] second)
    {
        for (var word = 0; word < first.Length; word++)
        {
            if ((Bits.Opposites(first[word]) & second[word]) != 0)
                return true;
        }

        return false;
    }

    private void Offer(ulong[] implied)
    {
        var rival = -1;
        for (var index = 0; index < _chosen.Count; index++)
        {
            budget.Spend(implied.Length / 2);
            if (Excludes(implied, _chosen[index]))
                continue;
            if (rival >= 0)
                return;
            rival = index;
        }

        if (rival < 0)
            _chosen.Add(implied);
        else if (Bits.CountCommon(implied, implied) >= Bits.CountCommon(_chosen[rival], _chosen[rival]))
            _chosen[rival] = implied;
    }
}

using System.Numerics;

namespace CnfPrep.Engine;

/// <summary>
/// For each literal, the others with which it makes a pair that no row covers, and those with which exactly one row
/// does. What a change to a row gains and loses is then a count of common bits.
/// </summary>
/// <param name="literalCount">The literals are numbered from 0.</param>
internal sealed class PairTable(int literalCount)
{
    private readonly int _words = Bits.WordsFor(literalCount);
    private readonly ulong[] _missing = new ulong[(long)literalCount * Bits.WordsFor(literalCount)];
    private readonly ulong[] _single = new ulong[(long)literalCount * Bits.WordsFor(literalCount)];

    /// <summary>For each literal, the number of its pairs that are missing.</summary>
    public int[] MissingCounts { get; } = new int[literalCount];

    /// <summary>The sum of those, in which each pair counts twice.</summary>
    public long MissingEnds { get; private set; }

    public Span<ulong> MissingWith(int literal) => _missing.AsSpan(literal * _words, _words);

    public Span<ulong> SingleWith(int literal) => _single.AsSpan(literal * _words, _words);

    /// <summary>At the start. Each pair has to be given from both its ends.</summary>
    public void Want(int literal, Span<ulong> partners)
    {
        partners.CopyTo(MissingWith(literal));
        Count(literal, Bits.CountCommon(partners, partners));
    }

    /// <summary>Gives up pairs that no product has.</summary>
    public void Exclude(int literal, ReadOnlySpan<ulong> partners)
    {
        var missing = MissingWith(literal);
        for (var word = 0; word < _words; word++)
        {
            for (var left = missing[word] & partners[word]; left != 0; left &= left - 1)
                SetMissing(literal, (word << 6) + BitOperations.TrailingZeroCount(left), isMissing: false);
        }
    }

    /// <summary>Counts a new row for all its pairs at once.</summary>
    public void CoverAll(ReadOnlySpan<ulong> row)
    {
        foreach (var literal in Bits.MembersOf(row))
        {
            var missing = MissingWith(literal);
            var single = SingleWith(literal);
            var covered = 0;
            for (var word = 0; word < missing.Length; word++)
            {
                var fresh = missing[word] & row[word];
                single[word] = (single[word] & ~row[word]) | fresh;
                missing[word] ^= fresh;
                covered += BitOperations.PopCount(fresh);
            }

            Count(literal, -covered);
        }
    }

    /// <summary>Counts a row for the pairs of a literal that it has just got.</summary>
    public void Cover(int literal, ReadOnlySpan<ulong> row)
    {
        var missing = MissingWith(literal);
        var single = SingleWith(literal);
        for (var word = 0; word < _words; word++)
        {
            for (var left = (missing[word] | single[word]) & row[word]; left != 0; left &= left - 1)
            {
                var partner = (word << 6) + BitOperations.TrailingZeroCount(left);
                var wasMissing = Bits.Has(missing, partner);
                SetSingle(literal, partner, wasMissing);
                if (wasMissing)
                    SetMissing(literal, partner, isMissing: false);
            }
        }
    }

    /// <summary>Notes that a pair has lost a row, and has at most one left.</summary>
    public void Thin(int literal, int partner, bool hasOneLeft)
    {
        if (!hasOneLeft && Bits.Has(SingleWith(literal), partner))
            SetMissing(literal, partner, isMissing: true);
        SetSingle(literal, partner, hasOneLeft);
    }

    private void SetSingle(int first, int second, bool isSingle) => Set(_single, first, second, isSingle);

    private void SetMissing(int first, int second, bool isMissing)
    {
        Set(_missing, first, second, isMissing);
        Count(first, isMissing ? 1 : -1);
        Count(second, isMissing ? 1 : -1);
    }

    private void Set(ulong[] pairs, int first, int second, bool value)
    {
        ref var forward = ref pairs[(first * _words) + (second >> 6)];
        forward = value ? forward | (1UL << second) : forward & ~(1UL << second);
        ref var backward = ref pairs[(second * _words) + (first >> 6)];
        backward = value ? backward | (1UL << first) : backward & ~(1UL << first);
    }

    private void Count(int literal, int change)
    {
        MissingCounts[literal] += change;
        MissingEnds += change;
    }
}

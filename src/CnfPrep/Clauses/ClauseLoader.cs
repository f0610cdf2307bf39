using CnfPrep.Formulas;

namespace CnfPrep.Clauses;

/// <summary>Fills an arena, dropping repeated literals and tautologies, and finds the repeated clauses.</summary>
internal sealed class ClauseLoader(int maxClauses, long maxLiterals)
{
    private readonly FlatList<uint> _hashes = new(maxClauses);
    private readonly FlatList<Literal> _clause = new();
    private readonly FlatList<Literal> _units = new();

    // Memory that is never written costs nothing, and growing would copy.
    public ClauseArena Arena { get; } = new((int)Math.Min((3 * (maxClauses + maxLiterals)) + 64, Array.MaxLength));

    public bool HasEmptyClause { get; private set; }

    public ReadOnlySpan<Literal> Units => _units.Span;

    public void Add(ClauseList clauses, VariableMap variables)
    {
        _clause.Clear();
        foreach (var dimacs in clauses.Numbers)
        {
            if (dimacs != 0)
            {
                _clause.Add(variables.ToLiteral(dimacs));
                continue;
            }

            AddNormalised(_clause.Span);
            _clause.Clear();
        }
    }

    public void Add(ReadOnlySpan<Literal> clause)
    {
        _clause.Clear();
        _clause.AddRange(clause);
        AddNormalised(_clause.Span);
    }

    /// <summary>Only reads the arena.</summary>
    public void FindRepeats(FlatList<ClauseRef> repeats)
    {
        var (isShared, suspects) = FindSharedHashes();

        // Open addressing; a slot holds a clause's offset plus one.
        var slots = new int[(4L * suspects) + 1];
        var index = 0;
        foreach (var clause in Arena)
        {
            var hash = _hashes[index++];
            if (!isShared[Scale(hash, FilterSize)])
                continue;
            var slot = Scale(hash * 0x85EBCA6Bu, slots.Length);
            while (slots[slot] != 0 && !SortedLiterals.AreEqual(Arena[new ClauseRef(slots[slot] - 1)], Arena[clause]))
                slot = slot + 1 == slots.Length ? 0 : slot + 1;
            if (slots[slot] == 0)
                slots[slot] = clause.Offset + 1;
            else
                repeats.Add(clause);
        }
    }

    private int FilterSize => int.CreateSaturating(16L * _hashes.Count);

    private static int Scale(uint hash, int size) => (int)(((ulong)hash * (uint)size) >> 32);

    // A table of all clauses would miss the cache on each. This filter mostly fits it, and clears nine clauses in ten.
    private (BitSet IsShared, int Collisions) FindSharedHashes()
    {
        var (isTaken, isShared, collisions) = (new BitSet(FilterSize), new BitSet(FilterSize), 0);
        foreach (var hash in _hashes)
        {
            var bit = Scale(hash, FilterSize);
            if (isTaken[bit])
            {
                isShared.Add(bit);
                collisions++;
            }

            isTaken.Add(bit);
        }

        return (isShared, collisions);
    }

    private void AddNormalised(Span<Literal> literals)
    {
        var length = SortedLiterals.Normalise(literals);
        HasEmptyClause |= length == 0;
        if (length <= 0)
            return;
        if (length == 1)
            _units.Add(literals[0]);
        Arena.Add(literals[..length]);
        _hashes.Add(SortedLiterals.Hash(literals[..length]));
    }
}

using System.Numerics;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>
/// Finds the clause that a deletion names, whatever the order of its literals. Each copy of a clause counts.
/// </summary>
internal sealed class ClauseFinder(ProofClauses clauses, ProofLiterals literals, int expectedCount)
{
    // Links are an entry's index plus one, so that 0 ends a chain.
    private readonly FlatList<HashedClause> _entries = new(expectedCount + 16);
    private int[] _buckets = new int[BitOperations.RoundUpToPowerOf2((uint)expectedCount + 16)];
    private int _free;

    public void Add(int clause)
    {
        if (_free == 0)
        {
            if (_entries.Count == _buckets.Length)
                Grow();
            _entries.Add(default);
            _free = _entries.Count;
        }

        var link = _free;
        var hash = Hash(clauses[clause]);
        _free = _entries[link - 1].Next;
        _entries[link - 1] = new HashedClause(hash, clause, Bucket(hash));
        Bucket(hash) = link;
    }

    /// <summary>
    /// Forgets and returns one clause with these DIMACS literals, or <see cref="ProofClauses.None"/>.
    /// </summary>
    public int Take(ReadOnlySpan<int> numbers)
    {
        var hash = Hash(literals.Convert(numbers));
        for (ref var link = ref Bucket(hash); link != 0; link = ref _entries[link - 1].Next)
        {
            ref var entry = ref _entries[link - 1];
            if (entry.Hash == hash && literals.MatchesCurrent(clauses[entry.Clause]))
            {
                var taken = link;
                var next = entry.Next;
                link = next;
                entry.Next = _free;
                _free = taken;
                return entry.Clause;
            }
        }

        return ProofClauses.None;
    }

    private static int Hash(ReadOnlySpan<int> clause)
    {
        var sum = 0UL;
        foreach (var literal in clause)
        {
            var mixed = (ulong)(literal + 1) * 0x9E37_79B9_7F4A_7C15;
            sum += (mixed ^ (mixed >> 32)) * 0xD6E8_FEB8_6659_FD93;
        }

        return (int)(sum >> 32);
    }

    private ref int Bucket(int hash) => ref _buckets[hash & (_buckets.Length - 1)];

    /// <summary>Runs only when no entry is free.</summary>
    private void Grow()
    {
        _buckets = new int[2 * _buckets.Length];
        for (var index = 0; index < _entries.Count; index++)
        {
            ref var entry = ref _entries[index];
            entry.Next = Bucket(entry.Hash);
            Bucket(entry.Hash) = index + 1;
        }
    }

    private struct HashedClause(int hash, int clause, int next)
    {
        public readonly int Hash = hash;
        public readonly int Clause = clause;
        public int Next = next;
    }
}

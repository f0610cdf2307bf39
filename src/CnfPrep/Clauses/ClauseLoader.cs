using System.Numerics;
using CnfPrep.Formulas;

namespace CnfPrep.Clauses;

/// <summary>Fills an arena, dropping repeated literals, tautologies and repeated clauses.</summary>
internal sealed class ClauseLoader
{
    private readonly FlatList<Literal> _clause = new();
    private readonly IDerivationLog? _proof;

    // Open addressing. A slot holds a clause's offset plus one, and hash bits in the room that is left.
    private readonly int[] _slots;
    private readonly int _offsetMask;

    public ClauseLoader(int maxClauses, long maxLiterals, IDerivationLog? proof)
    {
        var words = checked((int)(maxClauses + maxLiterals));
        _proof = proof;
        _slots = new int[maxClauses + (maxClauses >> 1) + 1];
        _offsetMask = (int)(BitOperations.RoundUpToPowerOf2((uint)words + 2) - 1);

        // Memory that is never written costs nothing, and growing would copy.
        Arena = new ClauseArena((int)Math.Min(3L * words + 64, Array.MaxLength));
    }

    public ClauseArena Arena { get; }

    public bool HasEmptyClause { get; private set; }

    public void Add(ClauseList clauses, VariableMap variables)
    {
        foreach (var dimacs in clauses.Numbers)
        {
            if (dimacs != 0)
                _clause.Add(variables.ToLiteral(dimacs));
            else
                Finish();
        }
    }

    public void Add(ReadOnlySpan<Literal> clause)
    {
        _clause.AddRange(clause);
        Finish();
    }

    private void Finish()
    {
        var literals = _clause.Span;
        _clause.Clear();
        var length = SortedLiterals.Normalise(literals);
        if (length == 0)
            HasEmptyClause = true;
        else if (length > 0 && !TryAddNew(literals[..length]))
            _proof?.Delete(literals[..length]);
    }

    private bool TryAddNew(ReadOnlySpan<Literal> literals)
    {
        var hash = SortedLiterals.Hash(literals);
        var check = (int)(hash * 0x85EBCA6Bu) & ~_offsetMask;
        var slot = (int)(((ulong)hash * (uint)_slots.Length) >> 32);
        for (; _slots[slot] != 0; slot = slot + 1 == _slots.Length ? 0 : slot + 1)
        {
            var entry = _slots[slot];
            if ((entry & ~_offsetMask) == check && SortedLiterals.AreEqual(Arena[new ClauseRef((entry & _offsetMask) - 1)], literals))
                return false;
        }

        _slots[slot] = check | (Arena.Add(literals).Offset + 1);
        return true;
    }
}

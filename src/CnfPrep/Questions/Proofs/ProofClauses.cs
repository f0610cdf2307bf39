using System.Runtime.CompilerServices;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

[Flags]
internal enum ClauseState
{
    /// <summary>Not in the formula at the current step.</summary>
    Absent = 0,

    Present = 1,

    /// <summary>The refutation depends on it.</summary>
    Core = 2,
}

/// <summary>Every clause of the formula and the proof, in one array. A clause is known by its offset.</summary>
internal sealed class ProofClauses(int capacity)
{
    public const int None = -1;

    private const int HeaderLength = 2;
    private const int StateBits = 2;
    private const int StateMask = (1 << StateBits) - 1;

    private readonly FlatList<int> _words = new(capacity);

    /// <summary>The offset after the last clause.</summary>
    public int End => _words.Count;

    public Span<int> this[int clause]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _words.Slice(clause + HeaderLength, _words[clause] >> StateBits);
    }

    public int Add(ReadOnlySpan<int> literals)
    {
        var clause = _words.Count;
        _words.Add((literals.Length << StateBits) | (int)ClauseState.Present);
        _words.Add(2);
        _words.AddRange(literals);
        return clause;
    }

    public void Prefetch(int clause) => CacheHint.Prefetch(_words.Slice(clause, 0));

    public int After(int clause) => clause + HeaderLength + this[clause].Length;

    public ClauseState StateOf(int clause) => (ClauseState)(_words[clause] & StateMask);

    public void SetState(int clause, ClauseState state) => _words[clause] = (_words[clause] & ~StateMask) | (int)state;

    /// <summary>
    /// Where the last search for a literal to watch ended. Going on from there keeps long clauses linear.
    /// </summary>
    public ref int SearchPosition(int clause) => ref _words[clause + 1];
}

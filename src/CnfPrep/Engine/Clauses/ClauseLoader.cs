using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Fills an arena, dropping repeated literals and tautologies, and finds the repeated clauses.</summary>
internal sealed class ClauseLoader(int variableCount, int maxClauses, long maxLiterals)
{
    private readonly RepeatFinder _repeats = new(maxClauses, variableCount);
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
    public void FindRepeats(FlatList<ClauseRef> repeats) => _repeats.Find(Arena, repeats);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddNormalised(Span<Literal> literals)
    {
        var length = SortedLiterals.Normalise(literals);
        HasEmptyClause |= length == 0;
        if (length <= 0)
            return;
        if (length == 1)
            _units.Add(literals[0]);
        Arena.Add(literals[..length]);
        _repeats.Note(literals[..length]);
    }
}

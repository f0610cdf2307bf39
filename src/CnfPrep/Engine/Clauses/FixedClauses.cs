using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Clauses that are numbered and never removed, with the numbers of those that hold each literal.</summary>
internal sealed class FixedClauses
{
    private readonly FlatList<Literal> _literals = new();
    private readonly FlatList<int> _ends = new();
    private int[]? _occurrences;
    private int[] _occurrenceStarts = [];

    public FixedClauses() => _ends.Add(0);

    public int Count => _ends.Count - 1;

    public int LiteralCount => _literals.Count;

    public ReadOnlySpan<Literal> this[int clause] => _literals.Slice(_ends[clause], _ends[clause + 1] - _ends[clause]);

    public void Add(ReadOnlySpan<Literal> clause)
    {
        _literals.AddRange(clause);
        _ends.Add(_literals.Count);
        _occurrences = null;
    }

    public ReadOnlySpan<int> Holding(Literal literal)
    {
        _occurrences ??= Index();
        return literal.Code + 2 < _occurrenceStarts.Length
            ? _occurrences.AsSpan(_occurrenceStarts[literal.Code].._occurrenceStarts[literal.Code + 1])
            : [];
    }

    // A counting sort. Each literal's start is kept one place further on while it serves as its cursor.
    private int[] Index()
    {
        var lastCode = 0;
        foreach (var literal in _literals)
            lastCode = Math.Max(lastCode, literal.Code);
        var starts = _occurrenceStarts = new int[lastCode + 3];
        foreach (var literal in _literals)
            starts[literal.Code + 2]++;
        for (var code = 1; code < starts.Length; code++)
            starts[code] += starts[code - 1];

        var occurrences = new int[_literals.Count];
        for (var clause = 0; clause < Count; clause++)
        {
            foreach (var literal in this[clause])
                occurrences[starts[literal.Code + 1]++] = clause;
        }

        return occurrences;
    }
}

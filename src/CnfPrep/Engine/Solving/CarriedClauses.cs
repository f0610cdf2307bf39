using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Clauses with their tags, on their way from one solver to the next.</summary>
internal sealed class CarriedClauses
{
    private readonly FlatList<Literal> _literals = new();
    private readonly FlatList<(int End, int Tag)> _clauses = new();

    public void Add(ReadOnlySpan<Literal> clause, int tag, Func<Literal, Literal> translate)
    {
        foreach (var literal in clause)
            _literals.Add(translate(literal));
        _clauses.Add((_literals.Count, tag));
    }

    public void Take(Func<int, bool> isWanted, Action<ReadOnlySpan<Literal>, int> visit)
    {
        var start = 0;
        foreach (var (end, tag) in _clauses)
        {
            if (isWanted(tag))
                visit(_literals.Slice(start, end - start), tag);
            start = end;
        }
    }
}

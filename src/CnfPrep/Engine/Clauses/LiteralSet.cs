using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// A set of literals that keeps them in the order added, and clears in time proportional to its size.
/// </summary>
internal sealed class LiteralSet
{
    private readonly FlatList<bool> _contains = new();
    private readonly FlatList<Literal> _members = new();

    public int Count => _members.Count;

    public ReadOnlySpan<Literal> Members => _members.Span;

    public void GrowTo(int literalLimit) => _contains.GrowTo(literalLimit);

    public bool Contains(Literal literal) => _contains[literal.Code];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Add(Literal literal)
    {
        if (_contains[literal.Code])
            return false;
        _contains[literal.Code] = true;
        _members.Add(literal);
        return true;
    }

    public bool TryPop(out Literal literal)
    {
        literal = Count > 0 ? _members.Pop() : Literal.None;
        if (!literal.IsNone)
            _contains[literal.Code] = false;
        return !literal.IsNone;
    }

    /// <summary>Removes all but the oldest members.</summary>
    public void Truncate(int count)
    {
        foreach (var literal in Members[count..])
            _contains[literal.Code] = false;
        _members.Truncate(count);
    }

    public void Clear() => Truncate(0);
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

internal enum Mark : byte
{
    None,

    /// <summary>It took part in the conflict. Below the conflict's level, it is in the clause.</summary>
    Involved,

    /// <summary>It follows from the clause's literals.</summary>
    Implied,

    /// <summary>It does not.</summary>
    Needed,
}

/// <summary>What one conflict's analysis knows of each variable.</summary>
internal sealed class ImplicationMarks(Propagator propagator)
{
    private const int MaxDepth = 200;

    private readonly FlatList<Mark> _marks = new();
    private readonly FlatList<int> _searched = new();

    // For each level, the earliest place on the trail of a literal of the clause.
    private readonly FlatList<int> _earliest = new();

    public ref Mark this[Literal literal] => ref _marks[literal.Variable];

    public void GrowTo(int variableCount) => _marks.GrowTo(variableCount);

    public void SetEarliest(int level, int position)
    {
        _earliest.GrowTo(level + 1, int.MaxValue);
        _earliest[level] = position;
    }

    /// <summary>Whether the causes of an assigned literal all lead back to the clause.</summary>
    public bool CausesFollow(Literal literal, int depth = 0)
    {
        ref var reason = ref propagator.ReasonOf(literal);
        if (reason.IsNone || depth == MaxDepth)
            return false;
        foreach (var cause in propagator.LiteralsOf(in reason))
        {
            if (cause.Variable != literal.Variable && !Follows(cause, depth))
                return false;
        }

        return true;
    }

    public bool Follows(Literal literal, int depth)
    {
        var mark = _marks[literal.Variable];
        if (mark != Mark.None)
            return mark != Mark.Needed;

        // What comes before the clause's literals on its level leads to that level's decision.
        var level = propagator.LevelOf(literal);
        if (level == 0)
            return true;
        if (level >= _earliest.Count || propagator.PositionOf(literal) < _earliest[level])
            return false;
        var follows = CausesFollow(literal, depth + 1);
        _marks[literal.Variable] = follows ? Mark.Implied : Mark.Needed;
        _searched.Add(literal.Variable);
        return follows;
    }

    public void ClearSearch()
    {
        foreach (var variable in _searched)
            _marks[variable] = _marks[variable] == Mark.Involved ? Mark.Involved : Mark.None;
        _searched.Clear();
    }

    public void Clear(ReadOnlySpan<int> variables)
    {
        foreach (var variable in variables)
            _marks[variable] = Mark.None;
    }
}

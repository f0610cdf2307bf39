using CnfPrep.Clauses;
using CnfPrep.Formulas;

namespace CnfPrep.Solving;

/// <summary>Variables in the order of their last conflict, newest first ("variable move to front").</summary>
internal sealed class DecisionQueue
{
    private const int None = -1;

    private readonly FlatList<(int Older, int Newer)> _links = new();

    // Rises along the queue; 0 for a variable that is in no clause and needs no value.
    private readonly FlatList<long> _stamps = new();
    private readonly FlatList<long> _sortKeys = new();
    private readonly FlatList<int> _activated = new();
    private int _newest = None;
    private long _clock;

    // Every variable newer than this one is assigned.
    private int _cursor = None;

    public void GrowTo(int variableCount)
    {
        _links.GrowTo(variableCount);
        _stamps.GrowTo(variableCount);
    }

    public void Clear()
    {
        _links.Clear();
        _stamps.Clear();
        _activated.Clear();
        _newest = _cursor = None;
    }

    public void Activate(int variable)
    {
        if (_stamps[variable] != 0)
            return;
        _activated.Add(variable);
        Append(variable);
        _cursor = variable;
    }

    /// <summary>Returns to the order before any conflict.</summary>
    public void Reset()
    {
        _newest = None;
        foreach (var variable in _activated)
            Append(variable);
        _cursor = _newest;
    }

    /// <summary>Moves assigned variables to the front, keeping their order among themselves.</summary>
    public void Bump(Span<int> variables)
    {
        _sortKeys.Clear();
        foreach (var variable in variables)
            _sortKeys.Add(_stamps[variable]);
        _sortKeys.Span.Sort(variables);

        foreach (var variable in variables)
        {
            if (variable == _newest)
                continue;
            var (older, newer) = _links[variable];
            _links[newer].Older = older;
            if (older != None)
                _links[older].Newer = newer;
            if (_cursor == variable)
                _cursor = newer;
            Append(variable);
        }
    }

    public void NoteUnassigned(int variable)
    {
        if (_stamps[variable] > _stamps[_cursor])
            _cursor = variable;
    }

    /// <summary>The newest unassigned variable, or a negative number if there is none.</summary>
    public int Next(Propagator propagator)
    {
        var variable = _cursor;
        while (variable != None && propagator.IsAssigned(Literal.Positive(variable)))
            (_cursor, variable) = (variable, _links[variable].Older);
        if (variable != None)
            _cursor = variable;
        return variable;
    }

    private void Append(int variable)
    {
        _links[variable] = (_newest, None);
        if (_newest != None)
            _links[_newest].Newer = variable;
        _newest = variable;
        _stamps[variable] = ++_clock;
    }
}

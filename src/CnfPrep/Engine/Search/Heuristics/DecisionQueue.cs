using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>Variables in the order of their last conflict, newest first (variable move to front, VMTF).</summary>
internal sealed class DecisionQueue
{
    private const int None = -1;

    private readonly FlatList<(int Older, int Newer)> _links = new();

    // Rises along the queue; 0 for a variable that is in no clause and needs no value.
    private readonly FlatList<uint> _stamps = new();
    private readonly FlatList<ulong> _sortKeys = new();
    private readonly FlatList<ulong> _scratch = new();
    private readonly FlatList<int> _activated = new();
    private readonly FlatList<int> _order = new();
    private int _newest = None;
    private uint _clock;

    // Every variable newer than this one is assigned.
    private int _cursor = None;

    public ReadOnlySpan<int> Activated => _activated.Span;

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
        _clock = 0;
    }

    /// <summary>Returns whether it is new.</summary>
    public bool Activate(int variable)
    {
        if (_stamps[variable] != 0)
            return false;
        _activated.Add(variable);
        Append(variable);
        _cursor = variable;
        return true;
    }

    /// <summary>Puts all activated variables in the given order, the last in front.</summary>
    public void Reorder(ReadOnlySpan<int> variables)
    {
        _newest = None;
        _clock = 0;
        foreach (var variable in variables)
            Append(variable);
        Rewind();
    }

    /// <summary>Puts the heaviest variables in front, and keeps the order of those that weigh the same.</summary>
    public void SortBy(double[] weights)
    {
        var order = InOrder();
        order.Sort((first, second) => (weights[first], _stamps[first]).CompareTo((weights[second], _stamps[second])));
        Reorder(order);
    }

    public void Shuffle(ref SeededRandom random)
    {
        for (var index = _activated.Count - 1; index > 0; index--)
        {
            var other = random.Below(index + 1);
            (_activated[index], _activated[other]) = (_activated[other], _activated[index]);
        }

        Reorder(Activated);
    }

    /// <summary>Keeps the order. Variables that the queue has not seen yet go to its end.</summary>
    public void Renumber(ReadOnlySpan<int> newNumbers)
    {
        GrowTo(newNumbers.Length);
        var order = InOrder();
        _activated.Clear();
        var unseen = new FlatList<int>();
        for (var variable = 0; variable < newNumbers.Length; variable++)
        {
            if (newNumbers[variable] < 0)
                continue;
            _activated.Add(newNumbers[variable]);
            if (_stamps[variable] == 0)
                unseen.Add(newNumbers[variable]);
        }

        _stamps.Span.Clear();
        Reorder(unseen.Span);
        foreach (var variable in order)
        {
            if (newNumbers[variable] >= 0)
                Append(newNumbers[variable]);
        }

        Rewind();
    }

    public void Rewind() => _cursor = _newest;

    /// <summary>Moves assigned variables to the front, keeping their order among themselves.</summary>
    public void Bump(ReadOnlySpan<int> variables)
    {
        if (_clock > int.MaxValue)
            Reorder(InOrder());
        _sortKeys.Clear();
        foreach (var variable in variables)
            _sortKeys.Add(((ulong)_stamps[variable] << 32) | (uint)variable);
        RadixSort.ByHighWord(_sortKeys.Span, _scratch);

        foreach (var key in _sortKeys)
        {
            var variable = (int)key;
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

    public uint StampOf(int variable) => _stamps[variable];

    public void NoteUnassigned(ReadOnlySpan<Literal> literals)
    {
        if (literals.IsEmpty)
            return;
        FlatView<uint> stamps = _stamps.Span;
        var newest = ((ulong)stamps[_cursor] << 32) | (uint)_cursor;
        foreach (var literal in literals)
            newest = Math.Max(newest, ((ulong)stamps[literal.Variable] << 32) | (uint)literal.Variable);
        _cursor = (int)newest;
    }

    /// <summary>The newest unassigned variable, or a negative number if there is none.</summary>
    public int Next(Propagator propagator)
    {
        var variable = _cursor;
        while (variable != None && propagator.IsAssigned(Literal.Positive(variable)))
        {
            _cursor = variable;
            variable = _links[variable].Older;
        }

        if (variable != None)
            _cursor = variable;
        return variable;
    }

    private Span<int> InOrder()
    {
        _order.Clear();
        for (var variable = _newest; variable != None; variable = _links[variable].Older)
            _order.Add(variable);
        _order.Span.Reverse();
        return _order.Span;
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

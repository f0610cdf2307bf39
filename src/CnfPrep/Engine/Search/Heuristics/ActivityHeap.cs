using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Engine;

/// <summary>
/// Variables by a score that rises with each conflict that they take part in, and by more for each later conflict
/// (VSIDS). It only adds, multiplies and compares, which every processor rounds alike.
/// </summary>
internal sealed class ActivityHeap
{
    private const int Absent = -1;
    private const double Ceiling = 1e150;
    private const double Growth = 1 / 0.975;

    private readonly FlatList<double> _scores = new();
    private readonly FlatList<int> _places = new();
    private readonly FlatList<(double Score, int Variable)> _heap = new();
    private double _increment = 1;

    public void GrowTo(int variableCount)
    {
        _scores.GrowTo(variableCount);
        _places.GrowTo(variableCount, Absent);
    }

    public void Clear()
    {
        _scores.Clear();
        _places.Clear();
        _heap.Clear();
        _increment = 1;
    }

    public double ScoreOf(int variable) => _scores[variable];

    /// <summary>Keeps the scores, and leaves the heap empty.</summary>
    public void Renumber(ReadOnlySpan<int> newNumbers)
    {
        _scores.MoveDown(newNumbers);
        _places.Clear();
        _heap.Clear();
    }

    public void Insert(int variable)
    {
        if (_places[variable] != Absent)
            return;
        _heap.Add(default);
        SiftUp(_heap.Count - 1, variable);
    }

    /// <summary>Raises each score by its weight times the highest.</summary>
    public void Raise(ReadOnlySpan<double> weights)
    {
        var highest = _increment;
        foreach (var score in _scores)
            highest = Math.Max(highest, score);
        for (var variable = 0; variable < weights.Length; variable++)
            Add(variable, weights[variable] * highest);
    }

    public void Bump(ReadOnlySpan<int> variables)
    {
        foreach (var variable in variables)
            Add(variable, _increment);

        _increment *= Growth;
        if (_increment < Ceiling)
            return;
        foreach (ref var score in _scores)
            score /= Ceiling;
        foreach (ref var entry in _heap)
            entry.Score /= Ceiling;
        _increment /= Ceiling;
    }

    /// <summary>The best unassigned variable, which stays in the heap; or a negative number if there is none.</summary>
    public int Next(Propagator propagator)
    {
        while (_heap.Count > 0 && propagator.IsAssigned(Literal.Positive(_heap[0].Variable)))
            RemoveFirst();
        return _heap.Count > 0 ? _heap[0].Variable : Absent;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(int variable, double amount)
    {
        _scores[variable] += amount;
        if (_places[variable] != Absent)
            SiftUp(_places[variable], variable);
    }

    private void SiftUp(int place, int variable)
    {
        FlatView<(double Score, int Variable)> heap = _heap.Span;
        var score = _scores[variable];
        for (int parent; place > 0 && heap[parent = (place - 1) >> 1].Score < score; place = parent)
        {
            heap[place] = heap[parent];
            _places[heap[place].Variable] = place;
        }

        heap[place] = (score, variable);
        _places[variable] = place;
    }

    // The gap sinks to the bottom with one comparison a step, and the last entry seldom rises far from there.
    private void RemoveFirst()
    {
        FlatView<(double Score, int Variable)> heap = _heap.Span;
        _places[heap[0].Variable] = Absent;
        var last = _heap.Pop();
        var count = _heap.Count;
        if (count == 0)
            return;
        var place = 0;
        for (var child = 1; child < count; child = (2 * place) + 1)
        {
            child += heap[child + 1].Score > heap[child].Score & child + 1 < count ? 1 : 0;
            heap[place] = heap[child];
            _places[heap[place].Variable] = place;
            place = child;
        }

        SiftUp(place, last.Variable);
    }
}

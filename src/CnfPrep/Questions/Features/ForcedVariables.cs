using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Questions;

/// <summary>
/// Finds the variables that have one value in every model, click after click. One is open if some model differs from
/// the kept one on it. Where the formula is loosely knit, such a model is a few flips away. Where each flip drags
/// thousands along, one whole model is steered to show many variables at once. Both kinds are kept for later clicks,
/// and work goes to whichever has lately shown more for its steps.
/// </summary>
internal sealed class ForcedVariables(NearbyModels nearby)
{
    private readonly Witnesses _witnesses = new(nearby);
    private readonly ModelSample _sample = new(nearby);
    private readonly bool[] _isOpen = new bool[nearby.VariableCount];
    private readonly FlatList<Literal> _wanted = new();

    public NearbyModels Nearby => nearby;

    /// <summary>
    /// For each of some literals, its value where that is forced; or null if the assumptions have no model.
    /// </summary>
    public bool?[]? Find(Literal[] assumptions, Literal[] candidates, CancellationToken cancellation)
    {
        if (!nearby.MoveTo(assumptions, cancellation))
            return null;
        _witnesses.Follow(assumptions, _isOpen);
        _sample.Fit(assumptions);

        var values = new bool?[candidates.Length];
        long patience = nearby.VariableCount;
        var start = nearby.Steps;
        var shown = 0;

        // Children tend to come after their parents, and a child's witness often flips its parents too.
        for (var index = candidates.Length - 1; index >= 0; index--)
        {
            var held = Held(candidates[index]);
            if (IsOpen(held))
                continue;
            if (nearby.IsImplied(held) || !nearby.Allows([~held], cancellation))
            {
                values[index] = held == candidates[index];
                continue;
            }

            _witnesses.Add(nearby.Flips);
            shown += NoteFlips();
            if (nearby.Steps - start < patience)
                continue;
            var stepsEach = (nearby.Steps - start) / shown;
            if (!SteerWhileCheaper(candidates.AsSpan(0, index), stepsEach, cancellation))
                patience *= 2;
            start = nearby.Steps;
            shown = 0;
        }

        return values;
    }

    private Literal Held(Literal candidate) => candidate.NegatedIf(!nearby.Holds(candidate));

    private bool IsOpen(Literal held) => _isOpen[held.Variable] || _sample.Shows(~held);

    /// <summary>Returns how many variables the model that was just found is the first to show open.</summary>
    private int NoteFlips()
    {
        var shown = 0;
        foreach (var literal in nearby.Flips)
        {
            shown += IsOpen(~literal) ? 0 : 1;
            _isOpen[literal.Variable] = true;
        }

        return shown;
    }

    /// <summary>
    /// Returns whether any whole model took fewer steps than the given number for each variable that it showed.
    /// </summary>
    private bool SteerWhileCheaper(ReadOnlySpan<Literal> candidates, long stepsEach, CancellationToken cancellation)
    {
        _wanted.Clear();
        for (var index = candidates.Length - 1; index >= 0; index--)
            _wanted.Add(~Held(candidates[index]));

        for (var hasPaid = false; ; hasPaid = true)
        {
            DropSettledWishes();
            var start = nearby.Steps;
            if (_wanted.Count * stepsEach < nearby.VariableCount || !nearby.TrySteer(_wanted.Span, cancellation))
                return hasPaid;
            var shown = NoteFlips();
            _sample.Add();
            if (nearby.Steps - start >= shown * stepsEach)
                return hasPaid;
        }
    }

    private void DropSettledWishes()
    {
        var kept = 0;
        foreach (var wish in _wanted)
        {
            if (!IsOpen(~wish) && !nearby.IsImplied(~wish))
                _wanted[kept++] = wish;
        }

        _wanted.Truncate(kept);
    }
}

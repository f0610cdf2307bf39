using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Lists minimal correction sets, smallest first, for choices among which is a bound. Cores are weak against a budget,
/// so this asks for one size after another: how many plain choices may go is one more limit on a sum, and so is each
/// set that is known already. The few choices that are more than a literal are kept or given up by branching.
/// </summary>
internal sealed class BoundedCorrections(Assumption[] choices, int firm, Inquiry inquiry, Lease lease)
{
    private readonly List<int[]> _found = [];
    private readonly ILookup<bool, int> _byPlainness = Enumerable.Range(0, choices.Length)
        .Where(index => index != firm)
        .ToLookup(index => choices[index] is { Literals.Length: 1, IsOtherText: false });

    private IEnumerable<int> Plain => _byPlainness[true];

    private IEnumerable<int> Compound => _byPlainness[false];

    /// <summary>Each is the indexes of some choices without which the others have a model.</summary>
    public IEnumerable<int[]> List()
    {
        for (var size = 0; Search(firm < 0 ? [] : [firm], [], choices.Length) is not null;)
        {
            int[]? next;
            while ((next = Search(firm < 0 ? [] : [firm], [], size)) is null)
                size++;
            _found.Add(next);
            yield return next;
        }
    }

    /// <summary>A new correction up to a size. A compound choice that is not yet decided may go for nothing.</summary>
    private int[]? Search(int[] kept, int[] givenUp, int size)
    {
        if (givenUp.Length > size)
            return null;
        var repeats = _found.Where(known => known.Intersect(Compound).All(givenUp.Contains))
            .Select(known => known.Intersect(Plain).ToList())
            .Select(plain => GivingUp(plain, plain.Count - 1));
        var givens = GivensOf(kept).And(repeats);
        if (size < choices.Length)
            givens = givens.And([GivingUp(Plain, size - givenUp.Length)]);

        // The first bound's sum leads the search, so the set is the cheapest of its size.
        var sum = GivensOf(Compound).Limits[0].Sum;
        var model = inquiry.Optimum(lease, new OptimumQuestion(givens, [sum])).Model;
        lease.Cancellation.ThrowIfCancellationRequested();
        if (model is null)
            return null;

        // The model may as well keep those that are undecided.
        var met = kept;
        foreach (var index in Compound.Except(kept).Except(givenUp))
        {
            met = [.. met, index];
            if (!GivensOf(met).HoldIn(literal => model[literal]))
                return Search([.. kept, index], givenUp, size) ?? Search(kept, [.. givenUp, index], size);
        }

        return [.. givenUp.Concat(Plain.Where(index => !model[choices[index].Literals[0]])).Order()];
    }

    private Givens GivensOf(IEnumerable<int> indexes) => Givens.Of([.. indexes.Select(index => choices[index])]);

    private SumLimit GivingUp(IEnumerable<int> plain, int most) =>
        SumLimit.OfCount(plain.Select(index => -choices[index].Literals[0]), most);
}

using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Lists minimal correction sets, smallest first. Each choice gets a helper that lets it be given up, and a cheapest
/// model gives up the fewest. Forbidding all supersets of the sets that are known leaves the next cheapest minimal too.
/// </summary>
internal static class Corrections
{
    /// <summary>Each is the indexes of some choices without which the others have a model.</summary>
    /// <param name="choices">What may be given up. None is a bound.</param>
    /// <param name="firm">The index of one that may not, or -1.</param>
    /// <param name="reduction">The formula.</param>
    /// <param name="cancellation">Ends the search with an exception.</param>
    public static IEnumerable<int[]> Of(
        Assumption[] choices, int firm, Reduction reduction, CancellationToken cancellation)
    {
        var found = new List<int[]>();
        while (found is not [[]] && Smallest(choices, firm, found, reduction, cancellation) is { } next)
        {
            found.Add(next);
            yield return next;
        }
    }

    private static int[]? Smallest(
        Assumption[] choices, int firm, List<int[]> found, Reduction reduction, CancellationToken cancellation)
    {
        var engine = QueryEngine.Fresh(reduction, cancellation);
        var solver = engine.Embedded!;
        var conditions = Conditions(choices)
            .Select(entry => (entry.Choices, Literals: engine.LiteralsOf(entry.Literals)))
            .ToList();
        var isGivenUp = Array.ConvertAll(choices, _ => solver.NewFrozenHelper());
        foreach (var (owners, literals) in conditions)
        {
            foreach (var literal in literals)
                solver.AddClause([literal, .. owners.Select(owner => isGivenUp[owner])]);
        }

        foreach (var known in firm < 0 ? found : found.Append([firm]))
            solver.AddClause(Array.ConvertAll(known, index => ~isGivenUp[index]));
        var search = new CoreGuidedSearch(
            solver, Array.ConvertAll(isGivenUp, literal => new Cost(literal, 1)), cancellation);
        return search.Minimise(long.MaxValue) == SolveStatus.Satisfiable
            ? [.. Enumerable.Range(0, choices.Length).Where(index => search.Best![isGivenUp[index].Code])]
            : null;
    }

    /// <summary>
    /// What holds while some choices are kept. Two texts that no rule knows also say whether they are equal.
    /// </summary>
    private static IEnumerable<(int[] Choices, int[] Literals)> Conditions(Assumption[] choices)
    {
        int[] texts = [.. Enumerable.Range(0, choices.Length).Where(index => choices[index].IsOtherText)];
        var pairs = texts.SelectMany(
            second => texts.Where(first => first < second).Select(first => new[] { first, second }));
        return Enumerable.Range(0, choices.Length)
            .Select(index => new[] { index })
            .Concat(pairs)
            .Select(owners => (owners, Givens.Of(Array.ConvertAll(owners, owner => choices[owner])).Literals));
    }
}

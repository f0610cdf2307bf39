using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>Finds the assumptions behind a refusal, of which none can be left out.</summary>
internal static class ConflictFinder
{
    // For each value that is left out in turn.
    private const long StepsPerTest = 5_000_000;

    /// <param name="engine">It has the embedded solver.</param>
    /// <param name="assumptions">They are known to conflict, and none is a bound.</param>
    /// <param name="refutingSteps">See <see cref="ConflictMinimiser.Minimise"/>.</param>
    /// <param name="cancellation">Ends the shrinking. The conflict so far is still one.</param>
    public static (Assumption[] Conflict, bool IsMinimal) Find(
        QueryEngine engine, Assumption[] assumptions, long? refutingSteps, CancellationToken cancellation)
    {
        var (found, isMinimal) = new ConflictMinimiser(engine.Embedded!)
            .Minimise(engine.LiteralsOf(Givens.Of(assumptions).Literals), refutingSteps, cancellation);
        var literals = found.Select(engine.Variables.ToDimacs).ToHashSet();
        if (Array.Find(assumptions, assumption => assumption.IsOutOfRange) is { } impossible && literals.Count > 0)
            return ([impossible], true);

        // What says that two texts are the same belongs to neither alone.
        var distinct = assumptions.DistinctBy(given => given.Valued is null ? (object)given.Literals[0] : given);
        var conflict = distinct.Where(given => given.IsOtherText || given.Literals.Any(literals.Contains)).ToList();
        var isOfLiterals = conflict.TrueForAll(given => given is { Literals.Length: 1, IsOtherText: false });
        return isOfLiterals ? ([.. conflict], isMinimal) : Shrunk(engine, conflict, cancellation);
    }

    /// <summary>
    /// A value says more than the few of its bits that a conflict used, which can make others needless.
    /// </summary>
    private static (Assumption[] Conflict, bool IsMinimal) Shrunk(
        QueryEngine engine, List<Assumption> conflict, CancellationToken cancellation)
    {
        var solver = engine.Embedded!;
        var usualSteps = solver.MaxSteps;
        var isMinimal = true;
        try
        {
            solver.MaxSteps = StepsPerTest;
            for (var index = conflict.Count - 1; index >= 0; index--)
            {
                List<Assumption> others = [.. conflict[..index], .. conflict[(index + 1)..]];
                var status = engine.Solve(Givens.Of(others).Literals, cancellation);
                conflict = status == SolveStatus.Unsatisfiable ? others : conflict;
                isMinimal &= status != SolveStatus.Unknown;
            }
        }
        catch (OperationCanceledException)
        {
            // The question is answered already.
            isMinimal = false;
        }
        finally
        {
            solver.MaxSteps = usualSteps;
        }

        return ([.. conflict], isMinimal);
    }
}

using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// Finds sets of costly literals of which at most one can be false, by propagation alone. Cores would take a search for
/// each literal of such a set, and a totalizer that counts nearly to its end.
/// </summary>
internal static class ExclusiveCosts
{
    private const long StepsPerLiteral = 2000;
    private const int MaxPairs = 4_000_000;

    public static void Apply(Objective objective, IncrementalSolver solver, CancellationToken cancellation)
    {
        Literal[] costly = [.. objective.Literals];
        var neighbours = NeighboursOf(costly, objective, solver, cancellation);
        var isTaken = new bool[costly.Length];
        int Degree(int index) => neighbours[index]?.Count ?? 0;
        foreach (var first in Enumerable.Range(0, costly.Length).OrderByDescending(Degree))
        {
            if (isTaken[first] || neighbours[first] is not { } candidates)
                continue;
            List<int> clique = [first];
            foreach (var next in candidates.Where(next => !isTaken[next]).Order().OrderByDescending(Degree))
            {
                if (clique.TrueForAll(neighbours[next]!.Contains))
                    clique.Add(next);
            }

            if (clique.Count == 1)
                continue;
            clique.ForEach(member => isTaken[member] = true);
            objective.TakeClique(clique.Select(member => costly[member]));
        }
    }

    /// <summary>
    /// For each literal, those that cannot be false with it. One that cannot be false at all is a core.
    /// </summary>
    private static HashSet<int>?[] NeighboursOf(
        Literal[] costly, Objective objective, IncrementalSolver solver, CancellationToken cancellation)
    {
        var admitted = solver.Admit(costly);
        var indexes = new int[2 * solver.SearchedVariables];
        Array.Fill(indexes, -1);
        foreach (var (index, literal) in admitted.Index())
            indexes[literal.Code] = index;

        var neighbours = new HashSet<int>?[costly.Length];
        var forced = new List<int>();
        var lastStep = solver.Steps + (StepsPerLiteral * costly.Length);
        for (int index = 0, pairs = 0; index < costly.Length && solver.Steps < lastStep && pairs < MaxPairs; index++)
        {
            cancellation.ThrowIfCancellationRequested();
            var consequences = solver.Search.Propagation.ConsequencesOf([~admitted[index]], out var isPossible);
            if (!isPossible)
                forced.Add(index);
            foreach (var implied in consequences)
            {
                if (indexes[implied.Code] is not (>= 0 and var other))
                    continue;
                (neighbours[index] ??= []).Add(other);
                (neighbours[other] ??= []).Add(index);
                pairs++;
            }
        }

        foreach (var index in forced)
        {
            objective.TakeCore([costly[index]]);
            foreach (var other in neighbours[index] ?? [])
                neighbours[other]?.Remove(index);
            neighbours[index] = null;
        }

        return neighbours;
    }
}

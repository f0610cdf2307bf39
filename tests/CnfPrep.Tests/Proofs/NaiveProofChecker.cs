using CnfPrep.Formulas;

namespace CnfPrep.Tests.Proofs;

/// <summary>DRAT and DPR straight from their definitions: every step is checked as it comes, and every deletion counts.</summary>
internal sealed class NaiveProofChecker(IEnumerable<int[]> formula) : IProofSink
{
    public List<int[]> Clauses { get; } = [.. formula];

    public void Add(ReadOnlySpan<int> clause) =>
        Assert.True(TryAdd(clause.ToArray()), $"The lemma {string.Join(' ', clause.ToArray())} does not follow.");

    public void Delete(ReadOnlySpan<int> clause)
    {
        var literals = clause.ToArray().ToHashSet();
        var index = Clauses.FindIndex(literals.SetEquals);
        Assert.True(index >= 0, $"The deleted clause {string.Join(' ', literals)} is not there.");
        Clauses.RemoveAt(index);
    }

    /// <summary>Adds a lemma, which may have a witness behind it, if it is RUP, RAT or PR.</summary>
    public bool TryAdd(int[] step)
    {
        var split = step.Length == 0 ? -1 : Array.IndexOf(step, step[0], 1);
        var (lemma, witness) = split < 0 ? (step, step.Take(1).ToArray()) : (step[..split], step[split..]);
        var follows = IsImplied(lemma) || (lemma.Length > 0 && IsRepairedBy(lemma, witness));
        if (follows)
            Clauses.Add(lemma);
        return follows;
    }

    public bool IsImplied(IEnumerable<int> lemma)
    {
        var assigned = lemma.Select(literal => -literal).ToHashSet();
        if (assigned.Any(literal => assigned.Contains(-literal)))
            return true;
        for (var before = -1; before != assigned.Count;)
        {
            before = assigned.Count;
            foreach (var clause in Clauses.Where(clause => !clause.Any(assigned.Contains)))
            {
                var open = clause.Where(literal => !assigned.Contains(-literal)).Distinct().ToArray();
                if (open.Length == 0)
                    return true;
                if (open.Length == 1)
                    assigned.Add(open[0]);
            }
        }

        return false;
    }

    private bool IsRepairedBy(int[] lemma, int[] witness) =>
        !witness.Any(literal => witness.Contains(-literal))
        && Clauses.All(clause =>
            clause.Any(witness.Contains) || IsImplied(lemma.Concat(clause.Where(literal => !witness.Contains(-literal)))));
}

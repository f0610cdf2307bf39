namespace CnfPrep.Tests.Oracle;

/// <summary>Each redundancy property written straight from its definition, for a clause and the formula without it.</summary>
internal static class SlowDefinitions
{
    private enum Adds
    {
        Nothing,
        Hidden,
        Asymmetric,
    }

    public static string[] Properties { get; } =
        [
            "se",
            "hte",
            "hse",
            "ate",
            "bce",
            "hbce",
            "abce",
            "cce",
            "hcce",
            "acce",
            "rate",
            "set-blocked",
            "super-blocked",
            "pr",
            "redundant",
        ];

    public static bool Holds(string property, int[] clause, Sample rest)
    {
        var others = rest.Clauses;
        return property switch
        {
            "se" => IsSubsumed([.. clause], others),
            "hte" => IsTautology(Extend(clause, others, Adds.Hidden)),
            "hse" => Extend(clause, others, Adds.Hidden) is var extended && (IsTautology(extended) || IsSubsumed(extended, others)),
            "ate" => IsImplied(clause, others),
            "bce" => IsBlocked(clause, others, Adds.Nothing),
            "hbce" => IsBlocked(clause, others, Adds.Hidden),
            "abce" => IsBlocked(clause, others, Adds.Asymmetric),
            "cce" => IsCovered(clause, others, Adds.Nothing),
            "hcce" => IsCovered(clause, others, Adds.Hidden),
            "acce" => IsCovered(clause, others, Adds.Asymmetric),
            "rate" =>
                IsImplied(clause, others)
                    || clause.Any(pivot => Partners(pivot, others).All(partner => IsImplied(Resolvent(clause, partner, pivot), others))),
            "set-blocked" => IsSetBlocked(clause, others),
            "super-blocked" => IsSuperBlocked(clause, others),
            "pr" => PartialAssignments(rest.Variables).Any(witness => IsWitness(witness, clause, others)),
            "redundant" => rest.Models().Count == 0 || rest.With([clause]).Models().Count > 0,
            _ => throw new ArgumentOutOfRangeException(nameof(property)),
        };
    }

    public static bool IsWitness(int[] witness, int[] clause, int[][] others) =>
        clause.Intersect(witness).Any()
        && others.Where(other => !other.Intersect(witness).Any() && other.Any(literal => witness.Contains(-literal)))
            .All(touched => IsImplied([.. clause, .. touched.Where(literal => !witness.Contains(-literal))], others));

    private static bool IsTautology(ICollection<int> literals) => literals.Any(literal => literals.Contains(-literal));

    private static bool IsSubsumed(HashSet<int> literals, int[][] others) => others.Any(literals.IsSupersetOf);

    private static bool IsImplied(IEnumerable<int> clause, int[][] others) => IsTautology(Extend(clause, others, Adds.Asymmetric));

    private static IEnumerable<int[]> Partners(int pivot, int[][] others) => others.Where(other => other.Contains(-pivot));

    private static int[] Resolvent(IEnumerable<int> clause, int[] partner, int pivot) =>
        [.. clause.Where(literal => literal != pivot), .. partner.Where(literal => literal != -pivot)];

    private static HashSet<int> Extend(IEnumerable<int> clause, int[][] others, Adds adds)
    {
        var extension = clause.ToHashSet();
        for (var before = -1; before != extension.Count && !IsTautology(extension);)
        {
            before = extension.Count;
            foreach (var other in others.Where(other => adds == Adds.Asymmetric || (adds == Adds.Hidden && other.Length == 2)))
            {
                extension.UnionWith([.. other.Where(last => other.All(literal => literal == last || extension.Contains(literal)))
                    .Select(last => -last)]);
            }
        }

        return extension;
    }

    private static bool IsBlocked(int[] clause, int[][] others, Adds adds)
    {
        var extension = Extend(clause, others, adds);
        return IsTautology(extension)
            || extension.Any(pivot => Partners(pivot, others).All(partner => IsTautology(Resolvent(extension, partner, pivot))));
    }

    private static bool IsCovered(int[] clause, int[][] others, Adds adds)
    {
        var pivots = clause.ToHashSet();
        while (Extend(pivots, others, adds) is var extension && !IsTautology(extension))
        {
            var candidates = pivots.Select(pivot =>
                (pivot, Open: Partners(pivot, others).Where(partner => !IsTautology(Resolvent(extension, partner, pivot))).ToList()))
                .ToList();
            if (candidates.Any(candidate => candidate.Open.Count == 0))
                return true;
            var covered = candidates.SelectMany(candidate => candidate.Open[0]
                .Where(literal =>
                    literal != -candidate.pivot
                        && !extension.Contains(literal)
                        && candidate.Open.All(partner => partner.Contains(literal))));
            if (!covered.Any())
                return false;
            pivots.Add(covered.First());
        }

        return true;
    }

    private static bool IsSetBlocked(int[] clause, int[][] others) =>
        Subsets(clause).Where(set => set.Length > 0).Any(set => others
            .Where(other => other.Any(literal => set.Contains(-literal)) && !other.Intersect(set).Any())
            .All(other => IsTautology([.. clause.Except(set), .. set.Select(literal => -literal), .. other])));

    private static bool IsSuperBlocked(int[] clause, int[][] others)
    {
        int[] external = [.. clause.SelectMany(pivot => Partners(pivot, others))
            .SelectMany(other => other)
            .Select(Math.Abs)
            .Except(clause.Select(Math.Abs))];
        return Subsets(external)
            .Select(trueOnes => external.Select(variable => trueOnes.Contains(variable) ? variable : -variable).ToArray())
            .All(assignment => IsSetBlocked(clause, [.. others.Where(other => !other.Intersect(assignment).Any())]));
    }

    private static IEnumerable<int[]> Subsets(int[] items) =>
        Enumerable.Range(0, 1 << items.Length).Select(bits => items.Where((_, index) => ((bits >> index) & 1) != 0).ToArray());

    private static IEnumerable<int[]> PartialAssignments(int variables) =>
        variables == 0
            ? [[]]
            : PartialAssignments(variables - 1).SelectMany(rest => new int[][] { rest, [.. rest, variables], [.. rest, -variables] });
}

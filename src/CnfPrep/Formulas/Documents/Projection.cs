namespace CnfPrep.Formulas;

/// <summary>
/// The variables that a count ranges over. Each list is ascending and distinct, and at least one is there.
/// </summary>
/// <param name="Shown">Those on <c>c p show</c> lines; null if there is no such line.</param>
/// <param name="Independent">Those on <c>c ind</c> lines, likewise.</param>
internal sealed record Projection(int[]? Shown, int[]? Independent)
{
    /// <summary>
    /// What is counted. As in the counting competition, <c>c p show</c> decides where a file has both.
    /// </summary>
    public int[] Variables => Shown ?? Independent!;

    /// <summary>The variables of both lists. One may come twice.</summary>
    public IEnumerable<int> Listed => (Shown ?? []).Concat(Independent ?? []);

    public bool ListsDiffer => Shown is not null && Independent is not null && !Shown.SequenceEqual(Independent);

    public int MaxVariable { get; } = Math.Max(Shown?.LastOrDefault() ?? 0, Independent?.LastOrDefault() ?? 0);

    public static Projection? Merge(Projection? first, Projection? second)
    {
        if (first is null || second is null)
            return first ?? second;
        return new Projection(Union(first.Shown, second.Shown), Union(first.Independent, second.Independent));

        static int[]? Union(int[]? left, int[]? right) =>
            left is null || right is null ? left ?? right : [.. left.Union(right).Order()];
    }

    /// <summary>The same kinds of line, each with other variables.</summary>
    public Projection Map(Func<int[], IEnumerable<int>> change)
    {
        return new Projection(Changed(Shown), Changed(Independent));

        int[]? Changed(int[]? variables) => variables is null ? null : [.. change(variables).Distinct().Order()];
    }
}

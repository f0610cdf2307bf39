namespace CnfPrep.Formulas;

/// <summary>
/// The helpers of a translation. Their clauses define them and constrain nothing, so each assignment to the other
/// variables has exactly one to these.
/// </summary>
/// <param name="Start">Where the definitions and the helpers begin.</param>
/// <param name="End">Where they end.</param>
/// <param name="Sums">Their definitions come last and in this order, so those from any sum on can be left out.</param>
internal sealed record HelperTable(HelperMark Start, HelperMark End, KeptSum[] Sums)
{
    public bool IsHelper(int variable) => variable >= Start.Variable && variable < End.Variable;

    public bool IsDefinition(int clause) => clause >= Start.Clause && clause < End.Clause;
}

/// <summary>A point in a translation's output: the index of the next clause, and the next variable's number.</summary>
internal readonly record struct HelperMark(int Clause, int Variable);

/// <summary>A large sum as it was before it became clauses, which is how the counter takes it.</summary>
/// <param name="Output">The helper that is true exactly when the sum reaches its bound.</param>
/// <param name="Literals">Each adds its weight when it is true.</param>
/// <param name="Weights">Positive, with a total of at most <see cref="MaxTotal"/>.</param>
/// <param name="Bound">The least sum that counts.</param>
/// <param name="Start">Where its clauses and its inner helpers begin.</param>
internal sealed record KeptSum(int Output, int[] Literals, long[] Weights, long Bound, HelperMark Start)
{
    public const long MaxTotal = 1L << 60;

    public bool IsWeighted => Weights.AsSpan().ContainsAnyExcept(1);
}

namespace CnfPrep.Formulas;

/// <summary>
/// A line <c>c p weight LITERAL …</c>. What follows the literal stays text, since counters differ in the numbers they
/// read.
/// </summary>
internal readonly record struct LiteralWeight(int Literal, string Text);

/// <summary>What a file tells a model counter, beside its projection.</summary>
/// <param name="Task">The word after <c>c t</c>, such as <c>pmc</c>.</param>
/// <param name="Weights">In the order of the file.</param>
/// <param name="Multipliers">What follows each <c>c MUST MULTIPLY BY</c>.</param>
internal sealed record CountingLines(string? Task, LiteralWeight[] Weights, string[] Multipliers)
{
    public int MaxVariable { get; } = Weights.Select(weight => Math.Abs(weight.Literal)).DefaultIfEmpty().Max();

    /// <summary>
    /// Whether the count is over all variables, so that only a formula with the very same models has it.
    /// </summary>
    public bool CountsAllVariables(Projection? projection) => projection is null || Task is "mc" or "wmc";

    /// <summary>
    /// The lines of a formula and of an addition to it. Where both speak of one thing, the addition holds.
    /// </summary>
    public static CountingLines? Merge(CountingLines? first, CountingLines? second)
    {
        if (first is null || second is null)
            return first ?? second;
        var replaced = second.Weights.Select(weight => weight.Literal).ToHashSet();
        return new CountingLines(
            second.Task ?? first.Task,
            [.. first.Weights.Where(weight => !replaced.Contains(weight.Literal)), .. second.Weights],
            second.Multipliers.Length > 0 ? second.Multipliers : first.Multipliers);
    }

    public CountingLines Renumbered(Func<int, int> newLiteral) =>
        new(
            Task,
            Array.ConvertAll(Weights, weight => weight with { Literal = newLiteral(weight.Literal) }),
            Multipliers);
}

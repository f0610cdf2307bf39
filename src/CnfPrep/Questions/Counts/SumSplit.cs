using CnfPrep.Formulas;
using CnfPrep.Translation;

namespace CnfPrep.Questions;

/// <summary>
/// A formula as plain clauses and the large sums that were taken out of it. A sum's helpers would tie all its variables
/// together, so that the counter could never split them into components. Without them it makes a small graph, into
/// which the sums are then put. An output of 0 stands for a sum that has to reach its bound, as a long clause does.
/// </summary>
internal sealed record SumSplit(ClauseList Clauses, KeptSum[] Sums)
{
    private const int LongClause = 500;

    // Each may double the graph.
    private const int MaxLongClauses = 16;

    /// <summary>Those of the sums, which the graph has to show.</summary>
    public IEnumerable<int> Variables =>
        Sums.SelectMany(sum => sum.Literals.Append(sum.Output)).Where(literal => literal != 0).Select(Math.Abs);

    /// <summary>Takes nothing out, and writes the limits as clauses.</summary>
    public static SumSplit Whole(CnfDocument formula, Givens givens, CancellationToken cancellation)
    {
        var whole = Split(formula, Givens.Of(givens.Literals), [], takesLongClauses: false);
        if (givens.HasLimits)
            whole.Clauses.AddAll(AddedTerms.ClausesOf(givens.Limits, formula.VariableCount, cancellation));
        return whole;
    }

    /// <summary>Null if there is nothing to take out, or if something else rests on what would go.</summary>
    /// <param name="formula">What is counted.</param>
    /// <param name="givens">Their literals become unit clauses, and their limits sums.</param>
    /// <param name="askable">Variables that have to stay.</param>
    /// <param name="isOnlyWeighted">Whether counts and long clauses stay, so that they still prune the search.</param>
    public static SumSplit? Of(CnfDocument formula, Givens givens, int[] askable, bool isOnlyWeighted)
    {
        if (givens.Limits.Any(limit => limit.Sum.Spread >= KeptSum.MaxTotal))
            return null;
        var helpers = formula.Rules?.Helpers;
        var sums = helpers?.Sums ?? [];
        if (isOnlyWeighted)
            sums = [.. sums.SkipWhile(sum => !sum.IsWeighted)];
        if (sums.Length > 0 && askable.Any(helpers!.IsHelper))
            return null;

        var longClauses = 0;
        foreach (var clause in formula.Clauses)
            longClauses += clause.Length >= LongClause ? 1 : 0;
        var takesLongClauses = !isOnlyWeighted && longClauses is > 0 and <= MaxLongClauses;
        if (sums.Length == 0 && !takesLongClauses && !givens.HasLimits)
            return null;

        var split = Split(formula, givens, sums, takesLongClauses);
        var isCounted = formula.Projection is null || !split.Variables.Except(formula.Projection.Variables).Any();
        if (!isCounted || split.Sums.Length == 0)
            return null;
        if (sums.Length == 0)
            return split;

        foreach (var literal in split.Clauses.Numbers)
        {
            if (IsInner(Math.Abs(literal)))
                return null;
        }

        // The helpers that have gone must not count as free.
        for (var variable = sums[0].Start.Variable; IsInner(variable); variable++)
            split.Clauses.Add([-variable]);
        return split.Variables.Any(IsInner) ? null : split;

        bool IsInner(int variable) => variable >= sums[0].Start.Variable && variable < helpers!.End.Variable;
    }

    private static SumSplit Split(CnfDocument formula, Givens givens, KeptSum[] sums, bool takesLongClauses)
    {
        var firstDropped = sums.Length == 0 ? int.MaxValue : sums[0].Start.Clause;
        var clauses = RuleClauses.Units(givens.Literals);
        List<KeptSum> taken = [.. sums];
        var index = 0;
        foreach (var clause in formula.Clauses)
        {
            var isDropped = index >= firstDropped && index < formula.Rules!.Helpers!.End.Clause;
            index++;
            if (!isDropped && takesLongClauses && clause.Length >= LongClause)
                taken.Add(new KeptSum(0, [.. clause], [.. Enumerable.Repeat(1L, clause.Length)], Bound: 1, default));
            else if (!isDropped)
                clauses.Add(clause);
        }

        return new SumSplit(clauses, [.. taken, .. givens.Limits.Select(limit => limit.ToKeptSum())]);
    }
}

using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// The original clauses beside their rules. Simplified clauses no longer say which rule they came from, so reasons are
/// sought here. The numbers are the original's, and any above the user's are the engine's helpers.
/// </summary>
internal sealed record Rulebook(ClauseList Clauses, RuleTable Table, NameTable Names)
{
    public static Rulebook? Of(CnfDocument formula) =>
        formula.Rules is { } rules ? new Rulebook(formula.Clauses, rules, formula.Names) : null;

    /// <param name="earlier">What is extended.</param>
    /// <param name="addition">The new clauses, in its numbers and with the names of both.</param>
    /// <param name="userVariables">Those of both, above which the helpers move.</param>
    public static Rulebook? Extended(Reduction earlier, CnfDocument addition, int userVariables)
    {
        if (earlier.Rulebook is null && addition.Rules is null)
            return null;

        var oldClauses = earlier.Rulebook?.Clauses ?? earlier.AllClauses();
        var oldTable = earlier.Rulebook?.Table ?? new RuleTable([]);
        var lastOld = earlier.Variables.UserVariables;
        var clauses = new ClauseList();
        foreach (var clause in oldClauses)
            clauses.Add(Array.ConvertAll(clause.ToArray(), Moved));
        foreach (var clause in addition.Clauses)
            clauses.Add(clause);

        var spans = (addition.Rules?.Spans ?? []).Select(Appended);
        return new Rulebook(clauses, oldTable with { Spans = [.. oldTable.Spans, .. spans] }, addition.Names);

        // An added sum is over the addition's own features, which have no place of their own in the joint tree.
        RuleSpan Appended(RuleSpan span) => span with
        {
            First = span.First + oldClauses.Count,
            End = span.End + oldClauses.Count,
            Grounds = span.Grounds is { Premises: var premises }
                ? new RuleGrounds([.. premises.Select(premise => premise + oldTable.Spans.Length)], Totals: [])
                : null,
        };

        int Moved(int literal) =>
            Math.Abs(literal) > lastOld ? literal + (Math.Sign(literal) * (userVariables - lastOld)) : literal;
    }
}

using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>
/// The original clauses beside their rules. Simplified clauses no longer say which rule they came from, so reasons are
/// sought here. The numbers are the original's, and any above the user's are the engine's helpers.
/// </summary>
internal sealed record Rulebook(ClauseList Clauses, RuleTable Table)
{
    public static Rulebook? Of(CnfDocument formula) =>
        formula.Rules is { } rules ? new Rulebook(formula.Clauses, rules) : null;

    /// <param name="earlier">What is extended.</param>
    /// <param name="addition">The new clauses, in its numbers.</param>
    /// <param name="userVariables">Those of both, above which the helpers move.</param>
    public static Rulebook? Extended(Reduction earlier, CnfDocument addition, int userVariables)
    {
        if (earlier.Rulebook is null && addition.Rules is null)
            return null;

        var (oldClauses, oldTable) = earlier.Rulebook ?? new Rulebook(earlier.AllClauses(), new RuleTable([], []));
        var lastOld = earlier.Variables.UserVariables;
        var clauses = new ClauseList();
        foreach (var clause in oldClauses)
            clauses.Add(Array.ConvertAll(clause.ToArray(), Moved));
        foreach (var clause in addition.Clauses)
            clauses.Add(clause);

        var added = addition.Rules ?? new RuleTable([], []);
        var spans = added.Spans.Select(
            span => span with { First = span.First + oldClauses.Count, End = span.End + oldClauses.Count });
        Feature[] features = [.. oldTable.Features.UnionBy(added.Features, feature => feature.Variable)];
        return new Rulebook(clauses, new RuleTable([.. oldTable.Spans, .. spans], features));

        int Moved(int literal) =>
            Math.Abs(literal) > lastOld ? literal + (Math.Sign(literal) * (userVariables - lastOld)) : literal;
    }
}

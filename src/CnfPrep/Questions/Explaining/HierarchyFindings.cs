using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Runs the engine's own tests of the elimination hierarchy on one clause, and retells what they did.
/// </summary>
internal sealed class HierarchyFindings(Subject subject)
{
    private readonly WorkingFormula _formula = subject.Formula;

    public (Verdict, List<string>) Subsumed()
    {
        var literals = subject.Clause.ToHashSet();
        foreach (var other in _formula.Clauses)
        {
            if (literals.Contains(_formula[other][0]) && literals.IsSupersetOf(_formula[other].ToArray()))
                return (Verdict.Yes, [$"It contains the clause {subject.Show(other)}."]);
        }

        return (Verdict.No, []);
    }

    public (Verdict, List<string>) Test(Extension extension, Criterion criterion)
    {
        var lookahead = subject.Falsify(extension, out var consistent);
        var propagator = lookahead.Propagator;
        if (!consistent)
        {
            const string Conclusion = "So the other clauses imply it, and it needs no reconstruction.";
            var additions = Additions(propagator, ConflictClause(propagator), null);
            return (Verdict.Yes, [.. additions, ConflictLine(propagator), Conclusion]);
        }

        if (criterion == Criterion.Tautology)
            return (Verdict.No, []);

        var covering = new Covering(_formula, lookahead, criterion == Criterion.Covered);
        if (!covering.IsRedundant(subject.Clause))
            return (_formula.ShouldStop ? Verdict.Unknown : Verdict.No, []);

        var needed = new List<Literal>(covering.EndedBlocked ? [] : ConflictClause(propagator));
        foreach (var step in covering.Steps)
            needed.AddRange(PartnerLiterals(covering.Extension[step.Pivot]));
        var evidence = Additions(propagator, needed, covering);
        evidence.Add(
            covering.EndedBlocked
                ? BlockedLine(covering.Extension[covering.Steps[^1].Pivot])
                : ConflictLine(propagator));
        for (var i = covering.Steps.Length - 1; i >= 0; i--)
        {
            var (pivot, prefixLength) = covering.Steps[i];
            evidence.Add($"Reconstruction: if {subject.Show(covering.Extension[..prefixLength])} is false, "
                + $"set {subject.Show(covering.Extension[pivot])} true.");
        }

        return (Verdict.Yes, evidence);
    }

    public (Verdict, List<string>) ResolventsImplied()
    {
        var lookahead = subject.Falsify(Extension.Asymmetric, out var consistent);
        if (!consistent)
            return (Verdict.Yes, ["Unit propagation implies the clause itself: see ate."]);

        var open = new OpenResolvents(_formula, lookahead);
        foreach (var pivot in subject.Clause)
        {
            if (open.AreAtMost(0, pivot))
            {
                return (Verdict.Yes, [
                    $"Unit propagation implies its resolvent on {subject.Show(pivot)} with each clause that holds "
                    + $"{subject.Show(~pivot)}: {Partners(pivot)}.",
                    $"Reconstruction: if {subject.Show(subject.Clause)} is false, set {subject.Show(pivot)} true."]);
            }
        }

        return (_formula.ShouldStop ? Verdict.Unknown : Verdict.No, []);
    }

    // Of all that propagation added, only what the outcome rests on is worth reading.
    private List<string> Additions(Propagator propagator, IEnumerable<Literal> outcome, Covering? covering)
    {
        var coveredBy = new Dictionary<Literal, Literal>();
        var steps = covering is null ? [] : covering.Steps;
        for (var i = 0; i < steps.Length; i++)
        {
            var end = i + 1 < steps.Length ? steps[i + 1].PrefixLength : ^0;
            foreach (var literal in covering!.Extension[steps[i].PrefixLength..end])
                coveredBy[literal] = covering.Extension[steps[i].Pivot];
        }

        var needed = outcome.Select(literal => literal.Variable).ToHashSet();
        var lines = new List<string>();
        foreach (var assigned in propagator.Trail.ToArray().Reverse())
        {
            if (coveredBy.TryGetValue(~assigned, out var pivot))
            {
                lines.Add($"Add {subject.Show(~assigned)}: it is in each clause with {subject.Show(~pivot)} "
                    + $"that gives no tautology, among {Partners(pivot)}.");
            }
            else if (needed.Contains(assigned.Variable) && propagator.ReasonOf(assigned) is { IsNone: false } reason)
            {
                var clause = new ClauseRef(propagator.TagOf(reason));
                needed.UnionWith(_formula[clause].ToArray().Select(literal => literal.Variable));
                lines.Add($"Add {subject.Show(~assigned)}, from the clause {subject.Show(clause)}.");
            }
        }

        lines.Reverse();
        return lines;
    }

    private Literal[] ConflictClause(Propagator propagator) =>
        _formula[new ClauseRef(propagator.TagOf(propagator.Conflict.Reason))].ToArray();

    private string ConflictLine(Propagator propagator) =>
        $"The extended clause contains the clause {subject.Show(ConflictClause(propagator))}.";

    private string BlockedLine(Literal pivot) =>
        _formula.Occurrences.Count(~pivot) == 0
            ? $"It is blocked on {subject.Show(pivot)}: no clause holds {subject.Show(~pivot)}."
            : $"It is blocked on {subject.Show(pivot)}: each clause with {subject.Show(~pivot)} gives a tautology: "
            + $"{Partners(pivot)}.";

    private IEnumerable<Literal> PartnerLiterals(Literal pivot) =>
        _formula.Occurrences[~pivot].ToArray().SelectMany(partner => _formula[partner.Clause].ToArray());

    private string Partners(Literal pivot)
    {
        const int Shown = 8;
        var partners = _formula.Occurrences[~pivot].ToArray()
            .Select(partner => partner.Clause).OrderBy(clause => clause.Offset).ToList();
        var more = partners.Count > Shown ? FormattableString.Invariant($" and {partners.Count - Shown} more") : "";
        return partners.Count == 0
            ? "there is none"
            : string.Join(", ", partners.Take(Shown).Select(subject.Show)) + more;
    }
}

using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// The questions that the solver's assumptions cannot carry, because a sum is limited. Each comes down to asking for
/// some model within the limits.
/// </summary>
internal sealed class LimitedInquiry(Inquiry inquiry, Lease lease)
{
    /// <summary>Each variable's value where the givens force one; or null if they have no model.</summary>
    public bool?[]? Forced(Givens givens, int[] variables)
    {
        if (inquiry.Find(lease, givens) is not { } first)
            return null;
        var withoutLimits = lease.Engine.Forced(givens.Literals, variables, lease.Cancellation)!;
        var values = Array.ConvertAll(variables, variable => (bool?)first[variable]);
        for (var index = 0; index < variables.Length; index++)
        {
            if (values[index] is not { } value || withoutLimits[index] is not null)
                continue;
            var opposite = value ? -variables[index] : variables[index];
            if (Near(first, givens.And(opposite)) is not { } other)
                continue;
            for (var later = index; later < variables.Length; later++)
                values[later] = other[variables[later]] == values[later] ? values[later] : null;
        }

        return values;
    }

    /// <summary>
    /// Some of the assumptions, none of them needless, that have no model; with how near each bound among them comes.
    /// </summary>
    /// <param name="assumptions">They have no model, though they would without their bounds.</param>
    public Conflict ConflictOf(Assumption[] assumptions)
    {
        var conflict = Needed([], assumptions, hasGrown: false);
        var totals = conflict.Where(given => given.Bound is not null).Select(given => Nearest(given, conflict));
        return Conflict.Of(conflict, inquiry.Words, isMinimal: true) with
        {
            Reasons = Reasons.None with { Totals = [.. totals.OfType<TotalBound>()] },
        };
    }

    /// <summary>The solver's phases start from a model, so that the next is likely to keep the limits too.</summary>
    private Model? Near(Model model, Givens givens)
    {
        var limited = givens.Limits.SelectMany(limit => limit.Sum.Literals);
        int[] known = [.. limited.Select(literal => model[literal] ? literal : -literal)];
        lease.Engine.Solve(known, lease.Cancellation);
        return inquiry.Find(lease, givens);
    }

    /// <summary>Halves the candidates, as QuickXplain does (Junker, 2004), since an order may have hundreds.</summary>
    private Assumption[] Needed(Assumption[] kept, Assumption[] candidates, bool hasGrown)
    {
        if (hasGrown && inquiry.Find(lease, Givens.Of(kept)) is null)
            return [];
        if (candidates.Length == 1)
            return candidates;
        var older = candidates[..(candidates.Length / 2)];
        var newer = Needed([.. kept, .. older], candidates[older.Length..], hasGrown: true);
        return [.. Needed([.. kept, .. newer], older, hasGrown: newer.Length > 0), .. newer];
    }

    private TotalBound? Nearest(Assumption bounding, Assumption[] conflict)
    {
        var bound = bounding.Bound!;
        var others = Givens.Of(Array.FindAll(conflict, given => !ReferenceEquals(given, bounding)));
        var optimum = inquiry.Optimum(lease, new OptimumQuestion(others, [bound.Limit.Sum]));
        lease.Cancellation.ThrowIfCancellationRequested();
        var name = bound.Choice.Name;
        return bound.Total.ToNumber(bound.IsUpper ? optimum.Bounds[0] : -optimum.Bounds[0]).ToDecimal() is { } total
            ? new TotalBound(name, total, bound.IsUpper, inquiry.Words.Names.Tree?.UnitOf(name))
            : null;
    }
}

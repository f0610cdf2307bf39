using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>Gives the rules behind a refusal, and does not take an outside solver's word for it.</summary>
internal static class Refusals
{
    /// <param name="rulebook">Null for a formula without rules.</param>
    /// <param name="conflict">What is refused.</param>
    /// <param name="isShown">Whether our own search or a checked proof stands behind the refusal.</param>
    /// <param name="cancellation">Ends the search, which then names more rules than it needs, or none.</param>
    public static Reasons Explain(Rulebook? rulebook, Conflict conflict, bool isShown, CancellationToken cancellation)
    {
        if (conflict.HasBound)
            return conflict.Reasons!;
        if (rulebook is null)
            return Reasons.None;
        if (Array.Find(conflict.Assumptions, assumption => assumption.IsOutOfRange) is { Valued: var (feature, _) })
            return new Reasons([.. ReasonDetails.RangeOf(feature, rulebook)], AreMinimal: true);
        var choices = conflict.Literals;
        if (isShown)
            return ReasonFinder.Find(rulebook, choices, cancellation);
        return ReasonFinder.FindIfRefused(rulebook, choices, cancellation) ?? throw FalseClaim();
    }

    public static CnfException FalseClaim(string? source = null) => new(
        StackCodes.ImpossibleRefutation,
        "The answer says unsatisfiable, and that is false: the formula has a solution. "
        + "Check that the solver was given this very formula.",
        source);
}

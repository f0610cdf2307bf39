using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>One run of one technique. <paramref name="Removed"/> is negative where the formula grew.</summary>
internal sealed record Pass(string Technique, FormulaSize After, FormulaSize Removed, long Steps, TimeSpan Time)
{
    public static Pass Between(string technique, FormulaSize before, FormulaSize after, long steps, TimeSpan time) =>
        new(
        technique,
        after,
        new FormulaSize(
            before.Variables - after.Variables, before.Clauses - after.Clauses, before.Literals - after.Literals),
        steps,
        time);
}

/// <summary>What one preprocessing run did. Times are for people only and reach no result.</summary>
/// <param name="Before">The input as written.</param>
/// <param name="After">The simplified formula.</param>
/// <param name="Passes">In order. The first, <c>normalise</c>, drops repeats and tautologies.</param>
/// <param name="Time">All passes together.</param>
internal sealed record Statistics(FormulaSize Before, FormulaSize After, IReadOnlyList<Pass> Passes, TimeSpan Time);

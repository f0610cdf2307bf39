using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Jobs;

/// <summary>Tells a person what clashes, and why.</summary>
internal static class ConflictWording
{
    public static IEnumerable<string> Lines(Conflict? conflict, int mostRules = int.MaxValue)
    {
        if (conflict is { Words: [_, ..] words })
        {
            var verb = words.Length switch { 1 => "cannot be", 2 => "cannot both be", _ => "cannot all be" };
            var caveat = conflict.IsMinimal
                ? ""
                : " This conflict may not be minimal: the search for a smaller one was given up.";
            yield return $"{Prose.Listed(words)} {verb} chosen.{caveat}";
        }

        foreach (var total in conflict is { HasBound: true } ? conflict.Reasons!.Totals : [])
            yield return total.Description;
        if (conflict?.Reasons is not { Rules: [_, ..] rules } reasons)
            yield break;
        yield return (conflict.Words.Length, rules.Length) switch
        {
            (0, 1) => "This rule cannot hold:",
            (0, _) => "These rules cannot all hold:",
            (_, 1) => "This rule forbids it:",
            _ => "These rules forbid it:",
        };
        foreach (var line in reasons.Lines(mostRules))
            yield return line;
    }
}

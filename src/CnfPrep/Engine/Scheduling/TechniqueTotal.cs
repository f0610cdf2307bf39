using CnfPrep.Formulas;

namespace CnfPrep.Engine;

/// <summary>All passes of one technique, added up.</summary>
internal sealed record TechniqueTotal(string Technique, int Passes, FormulaSize Removed, long Steps, TimeSpan Time)
{
    /// <summary>One total for each technique, in the order in which they first ran.</summary>
    public static IReadOnlyList<TechniqueTotal> Of(Statistics statistics) =>
    [
        .. statistics.Passes.GroupBy(pass => pass.Technique, StringComparer.Ordinal)
        .Select(passes => new TechniqueTotal(
            passes.Key,
            passes.Count(),
            new FormulaSize(
                passes.Sum(pass => pass.Removed.Variables),
                passes.Sum(pass => pass.Removed.Clauses),
                passes.Sum(pass => pass.Removed.Literals)),
            passes.Sum(pass => pass.Steps),
            new TimeSpan(passes.Sum(pass => pass.Time.Ticks)))),
    ];
}

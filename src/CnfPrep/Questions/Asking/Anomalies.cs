using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>What an analysis finds, in the order of the file.</summary>
/// <param name="Core">The variables of the features that are in every product.</param>
/// <param name="Dead">Those in none.</param>
/// <param name="FalseOptional">The optional features that are in every product with their parent, and not dead.</param>
/// <param name="Redundant">For each such rule, the indexes of its spans in the rulebook.</param>
internal sealed record Anomalies(int[] Core, int[] Dead, Feature[] FalseOptional, int[][] Redundant)
{
    /// <summary>Null if the choices have no model.</summary>
    public static Anomalies? Find(
        QueryEngine engine, FeatureList features, Rulebook? rulebook, int[] choices, CancellationToken cancellation)
    {
        Feature[] optional =
            [.. rulebook?.Table.Features.Where(feature => feature is { IsOptional: true, Parent: > 0 }) ?? []];
        int[] asked =
            [.. features.Variables.Union(optional.SelectMany(feature => (int[])[feature.Variable, feature.Parent]))];
        if (engine.Forced(choices, asked, cancellation) is not { } values)
            return null;

        int[] dead = [.. features.Variables.Where((_, index) => values[index] == false)];
        var isDead = dead.ToHashSet();
        return new Anomalies(
            [.. features.Variables.Where((_, index) => values[index] == true)],
            dead,
            [.. optional.Where(feature => !isDead.Contains(feature.Variable) && !CanBeLeftOut(feature))],
            rulebook is null ? [] : RedundantRules.Find(rulebook, choices, cancellation));

        bool CanBeLeftOut(Feature feature) => engine.AlsoAllows([feature.Parent, -feature.Variable], cancellation);
    }
}

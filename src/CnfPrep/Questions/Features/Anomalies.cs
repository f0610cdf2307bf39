using CnfPrep.Formulas;
using CnfPrep.Reconstruction;

namespace CnfPrep.Questions;

/// <summary>What an analysis finds, in the order of the file.</summary>
/// <param name="Core">The variables of the features that are in every product.</param>
/// <param name="Dead">Those in none.</param>
/// <param name="FalseOptional">The optional features that are in every product with their parent.</param>
/// <param name="Redundant">Indexes into the rulebook's spans.</param>
internal sealed record Anomalies(int[] Core, int[] Dead, Feature[] FalseOptional, int[] Redundant)
{
    /// <summary>Null if the choices have no model.</summary>
    public static Anomalies? Find(
        QueryEngine engine, FeatureList features, Rulebook? rulebook, int[] choices, CancellationToken cancellation)
    {
        Feature[] optional = [.. rulebook?.Table.Features.Where(feature => feature is { IsOptional: true, Parent: > 0 }) ?? []];
        var children = engine.PrepareBothSigns(Array.ConvertAll(optional, feature => feature.Variable));
        var parents = engine.PrepareBothSigns(Array.ConvertAll(optional, feature => feature.Parent));
        if (engine.Forced(choices, features.Variables, cancellation) is not { } values)
            return null;

        return new Anomalies(
            [.. features.Variables.Where((_, index) => values[index] == true)],
            [.. features.Variables.Where((_, index) => values[index] == false)],
            [.. optional.Where((_, index) => !engine.Probe.Allows([parents[index], ~children[index]], cancellation))],
            rulebook is null ? [] : RedundantRules.Find(rulebook, choices, cancellation));
    }
}

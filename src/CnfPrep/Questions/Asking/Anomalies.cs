using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>What an analysis finds, in the order of the file.</summary>
/// <param name="Core">The variables of the features that are in every product.</param>
/// <param name="Dead">Those in none.</param>
/// <param name="FalseOptional">The optional features that are in every product with their parent, and not dead.</param>
/// <param name="Redundant">For each such rule, the indexes of its spans in the rulebook.</param>
internal sealed record Anomalies(int[] Core, int[] Dead, FeatureNode[] FalseOptional, int[][] Redundant)
{
    /// <param name="reduction">The formula.</param>
    /// <param name="features">Its features.</param>
    /// <param name="values">For each of those, its value where the choices force one.</param>
    /// <param name="choices">They have a model.</param>
    /// <param name="allows">Whether one of those has two literals of features too.</param>
    /// <param name="cancellation">Ends the work with an exception.</param>
    public static Anomalies Find(
        Reduction reduction, FeatureList features, bool?[] values,
        int[] choices, Predicate<int[]> allows, CancellationToken cancellation)
    {
        var nodes = reduction.Names.Tree?.Nodes ?? [];
        var optional = nodes.Where(node => node is { IsOptional: true, Parent: >= 0 } && ValueOf(node) != false);
        return new Anomalies(
            [.. features.Variables.Where((_, index) => values[index] == true)],
            [.. features.Variables.Where((_, index) => values[index] == false)],
            [.. optional.Where(IsFalseOptional)],
            reduction.Rulebook is { } rulebook ? RedundantRules.Find(rulebook, choices, cancellation) : []);

        bool? ValueOf(FeatureNode node) => values[features.IndexOf(node.Variable)];

        bool IsFalseOptional(FeatureNode node)
        {
            var parent = nodes[node.Parent];
            if (ValueOf(node) == true || ValueOf(parent) == true)
                return ValueOf(node) == true;
            return !allows([parent.Variable, -node.Variable]);
        }
    }
}

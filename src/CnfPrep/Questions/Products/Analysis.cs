using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Questions;

namespace CnfPrep;

/// <summary>
/// What is odd about a formula's features and rules, in the order of its file. Each name can be handed back as an
/// assumption.
/// </summary>
public sealed class Analysis
{
    internal Analysis(Anomalies anomalies, Reduction reduction, IReadOnlyDictionary<string, ValueSet> values)
    {
        var words = reduction.Words;
        Core = Array.ConvertAll(anomalies.Core, words.Describe);
        Dead = Array.ConvertAll(anomalies.Dead, words.Describe);
        FalseOptional = Array.ConvertAll(anomalies.FalseOptional, feature => words.Describe(feature.Variable));
        var redundant = anomalies.Redundant.Select(spans => reduction.Rulebook!.Table.Spans[spans[0]].Rule);
        Redundant = [.. redundant.Select(rule => ConstraintWording.InWords(rule, reduction.Names.Tree))];
        Values = values;
        Anomalies = anomalies;
    }

    /// <summary>The features that are in every product.</summary>
    public IReadOnlyList<string> Core { get; }

    /// <summary>The features that are in no product.</summary>
    public IReadOnlyList<string> Dead { get; }

    /// <summary>
    /// The features that are marked optional, and yet in every product that has their parent. Only a feature
    /// model has any, and no dead feature is among them.
    /// </summary>
    public IReadOnlyList<string> FalseOptional { get; }

    /// <summary>Constraints that the rest implies. All of them can be deleted together.</summary>
    public IReadOnlyList<Rule> Redundant { get; }

    /// <summary>The values that each number, string and quantity has in some product, by its name.</summary>
    public IReadOnlyDictionary<string, ValueSet> Values { get; }

    internal Anomalies Anomalies { get; }
}

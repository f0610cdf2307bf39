using CnfPrep.Formulas;
using CnfPrep.Reconstruction;
using CnfPrep.Reporting;

namespace CnfPrep.Questions;

/// <summary>Gives an analysis its places, and the first few findings of each kind their reasons.</summary>
internal sealed class Findings(Reduction reduction, int[] choices, CancellationToken cancellation)
{
    /// <summary>Reasons take a search each, and nobody reads hundreds.</summary>
    public const int Explained = 10;

    private const int RulesShown = 12;

    private readonly Rulebook? _rulebook = reduction.Rulebook;
    private readonly Dictionary<int, Feature> _tree =
        (reduction.Rulebook?.Table.Features ?? []).DistinctBy(feature => feature.Variable).ToDictionary(feature => feature.Variable);

    /// <param name="anomalies">Null if there is no model.</param>
    public ModelFinding[] Of(Anomalies? anomalies)
    {
        if (anomalies is null)
            return [new ModelFinding(FindingKind.NoProduct, new Rule("", null, 0), ReasonsAgainst())];

        // A feature under a dead one only repeats it, and is false-optional only for want of any product.
        var dead = anomalies.Dead.ToHashSet();
        var causesFirst = anomalies.Dead.OrderBy(variable => dead.Contains(_tree.GetValueOrDefault(variable).Parent));
        var living = anomalies.FalseOptional.Where(feature => !dead.Contains(feature.Variable));
        return
        [
            .. anomalies.Core.Select(variable => new ModelFinding(FindingKind.Core, Subject(variable), null)),
            .. Explain(FindingKind.Dead, causesFirst, Subject, variable => ReasonsAgainst(variable)),
            .. Explain(
                FindingKind.FalseOptional,
                living,
                feature => Subject(feature.Variable),
                feature => ReasonsAgainst(feature.Parent, -feature.Variable)),
            .. Explain(FindingKind.Redundant, anomalies.Redundant, rule => _rulebook!.Table.Spans[rule].Rule, Implying),
        ];

        string[] Implying(int rule) => Lines(ReasonFinder.FindImplying(_rulebook!, rule, choices, anomalies.Redundant, cancellation));
    }

    private static IEnumerable<ModelFinding> Explain<T>(
        FindingKind kind, IEnumerable<T> found, Func<T, Rule> subject, Func<T, string[]> reasons) =>
        found.Select((item, index) => new ModelFinding(kind, subject(item), index < Explained ? reasons(item) : null));

    private Rule Subject(int variable)
    {
        var feature = _tree.GetValueOrDefault(variable);
        return new Rule(
            reduction.Names.NameOf(variable) ?? FormattableString.Invariant($"Variable {variable}"), feature.File, feature.Line);
    }

    private string[] ReasonsAgainst(params int[] literals) =>
        _rulebook is null ? [] : Lines(ReasonFinder.Find(_rulebook, [.. choices, .. literals], cancellation));

    // Findings are cached, so reasons that a cancellation cut short must not get out.
    private string[] Lines(Reasons reasons)
    {
        cancellation.ThrowIfCancellationRequested();
        return [.. reasons.Lines(RulesShown)];
    }
}

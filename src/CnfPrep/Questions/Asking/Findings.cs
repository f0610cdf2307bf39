using CnfPrep.Engine;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>Gives an analysis its places, and as many of its findings their reasons as will be shown.</summary>
internal sealed class Findings(Reduction reduction, int[] choices, bool isForReport, CancellationToken cancellation)
{
    /// <summary>Of each kind, in a log. Reasons take a search each, and nobody reads hundreds of warnings.</summary>
    public const int Explained = 10;

    // A search takes time in proportion to the rules, so this bounds a report's to some seconds for each kind.
    private const int LiteralsForReport = 10_000_000;

    private readonly int _explained =
        isForReport
            ? Math.Max(Explained, LiteralsForReport / (5000 + (reduction.Rulebook?.Clauses.LiteralCount ?? 0)))
            : Explained;

    private readonly Rulebook? _rulebook = reduction.Rulebook;
    private readonly FeatureNode[] _nodes = reduction.Names.Tree?.Nodes ?? [];

    private Dictionary<int, FeatureNode> NodesByVariable =>
        field ??= _nodes.DistinctBy(node => node.Variable).ToDictionary(node => node.Variable);

    /// <param name="anomalies">Null if there is no model.</param>
    public ModelFinding[] Of(Anomalies? anomalies)
    {
        if (anomalies is null)
            return [new ModelFinding(FindingKind.NoProduct, new Rule("", null, 0), ReasonsAgainst())];

        // A feature under a dead one only repeats it.
        var dead = anomalies.Dead.ToHashSet();
        var causesFirst = anomalies.Dead.OrderBy(variable => dead.Contains(ParentOf(variable)));
        int[] redundant = [.. anomalies.Redundant.SelectMany(spans => spans)];
        return
        [
            .. anomalies.Core.Select(variable => new ModelFinding(FindingKind.Core, Subject(variable), null)),
            .. Explain(FindingKind.Dead, causesFirst, Subject, variable => ReasonsAgainst(variable)),
            .. Explain(
                FindingKind.FalseOptional,
                anomalies.FalseOptional,
                feature => Subject(feature.Variable),
                feature => ReasonsAgainst(ParentOf(feature.Variable), -feature.Variable)),
            .. Explain(
                FindingKind.Redundant, anomalies.Redundant, spans => _rulebook!.Table.Spans[spans[0]].Rule, Implying),
        ];

        string[] Implying(int[] spans) =>
            Lines(ReasonFinder.FindImplying(_rulebook!, spans, choices, redundant, cancellation));
    }

    private IEnumerable<ModelFinding> Explain<T>(
        FindingKind kind, IEnumerable<T> found, Func<T, Rule> subject, Func<T, string[]> reasons) =>
        found.Select((item, index) => new ModelFinding(kind, subject(item), index < _explained ? reasons(item) : null));

    private int ParentOf(int variable) =>
        NodesByVariable.GetValueOrDefault(variable) is { Parent: >= 0 and var parent } ? _nodes[parent].Variable : 0;

    private Rule Subject(int variable)
    {
        var place = NodesByVariable.GetValueOrDefault(variable)?.Place;
        return new Rule(
            reduction.Names.NameOf(variable) ?? FormattableString.Invariant($"Variable {variable}"),
            place?.File.Name, place?.Line ?? 0);
    }

    private string[] ReasonsAgainst(params int[] literals) =>
        _rulebook is null ? [] : Lines(ReasonFinder.Find(_rulebook, [.. choices, .. literals], cancellation));

    // Findings are cached, so reasons that a cancellation cut short must not get out.
    private string[] Lines(Reasons reasons)
    {
        cancellation.ThrowIfCancellationRequested();
        return [.. reasons.Lines(isWhole: isForReport)];
    }
}

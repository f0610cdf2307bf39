using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>Tells a person what a change has done to a model.</summary>
internal static class DiffWording
{
    private const int NamesShown = 30;

    public static IEnumerable<string> Lines(ModelDiff diff)
    {
        yield return diff.Verdict switch
        {
            DiffVerdict.Same => "The new version has the same products.",
            DiffVerdict.More => "The new version has more products, and has lost none.",
            DiffVerdict.Fewer => "The new version has fewer products, and has gained none.",
            _ => "The new version has different products: some are lost, and some gained.",
        };
        (string Title, IReadOnlyList<string> Names)[] lists =
            [("Added", diff.Added), ("Removed", diff.Removed), ("Now dead", diff.NowDead), ("Now core", diff.NowCore)];
        foreach (var (title, names) in lists.Where(list => list.Names.Count > 0))
            yield return $"{title}: {Some(names)}.";
        foreach (var line in Lines(diff.Lost, isLoss: true).Concat(Lines(diff.Gained, isLoss: false)))
            yield return line;
    }

    /// <summary>What stands between "it has" and the older version.</summary>
    public static string Against(DiffVerdict verdict) => verdict switch
    {
        DiffVerdict.Same => "the same products as",
        DiffVerdict.More => "more products than",
        DiffVerdict.Fewer => "fewer products than",
        _ => "other products than",
    };

    /// <summary>How many products, an example, and why the other version does not have that.</summary>
    public static IEnumerable<string> Lines(ProductChange? change, bool isLoss)
    {
        if (change is null)
            yield break;
        var verb = isLoss ? "lost" : "gained";
        yield return change.Count switch
        {
            null => $"Products are {verb}, and were not counted. One has {Some(ChosenIn(change.Example))}.",
            { IsOne: true } => $"1 product is {verb}. It has {Some(ChosenIn(change.Example))}.",
            { } count => $"{Rounded(count)} products are {verb}. One has {Some(ChosenIn(change.Example))}.",
        };
        if (change.LackedFeatures.Count > 0)
            yield return $"  The {(isLoss ? "new" : "old")} version lacks {Some(change.LackedFeatures)}.";
        foreach (var rule in change.Rules.Take(NamesShown))
            yield return $"  It {(isLoss ? "now breaks" : "once broke")} {RuleText.Shown(rule)}";
    }

    private static string Rounded(BigInteger count) =>
        count < long.MaxValue ? Invariant($"{count:N0}") : Invariant($"About {count:0.00e0}");

    private static string[] ChosenIn(Model product) =>
    [
        .. product.Names.Features.Nodes.Where(node => product[node.Variable] && !node.IsAbstract && node.Copy == 0)
            .Select(node => new Choice(node.Name, product.ValueOf(node)!).ToString()),
    ];

    private static string Some(IReadOnlyList<string> names) =>
        names.Count == 0 ? "no feature"
        : names.Count <= NamesShown ? Prose.Listed([.. names])
        : Prose.Listed([.. names.Take(NamesShown), Invariant($"{names.Count - NamesShown:N0} more")]);
}

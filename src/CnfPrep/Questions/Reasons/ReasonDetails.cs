using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Makes a set of rules fit to show: with the rules that their clauses take for granted, each in words, sums first, and
/// with how near the choices let each sum come.
/// </summary>
internal static class ReasonDetails
{
    private const int MaxTotals = 4;

    public static Reasons Of(Rulebook rulebook, int[] spans, bool areMinimal, int[] choices)
    {
        var all = rulebook.Table.Spans;
        var given = choices.Select(Math.Abs).ToHashSet();
        var premises = spans.SelectMany(span => all[span].Grounds?.Premises ?? [])
            .Where(span => !IsSettled(all[span].Rule));
        var ordered = SumsFirst(spans.Union(premises), rulebook);
        return new Reasons(
            [.. ordered.Select(span => ConstraintWording.InWords(all[span].Rule, rulebook.Names.Tree))], areMinimal);

        // A range says nothing about a feature whose value is chosen.
        bool IsSettled(Rule premise) =>
            premise is { Kind: RuleKind.Range or RuleKind.DefaultLimit, Features: [var name] }
            && rulebook.Names.Tree?.NodeCalled(name) is { Code: { } code } feature
            && (code is CopiesCode copies ? copies.Copies : code.Variables).Append(feature.Variable)
                .All(given.Contains);
    }

    /// <summary>The totals that the rules limit, as all other rules and the choices leave them.</summary>
    public static TotalBound[] TotalsOf(Rulebook rulebook, int[] spans, int[] choices, CancellationToken cancellation)
    {
        var all = rulebook.Table.Spans;
        var totals = new List<TotalBound>();
        var limited = SumsFirst(spans, rulebook).SelectMany(span => TotalsIn(all[span])).Distinct();
        foreach (var total in limited.Take(MaxTotals))
        {
            var tree = rulebook.Names.Tree!;
            var features = tree.Nodes.IndexesWithin(total.Root, total.End).Select(index => tree.Nodes[index]);
            var sum = LinearForm.OfAttribute(total.Attribute, features);
            var limiting = spans.Where(span => TotalsIn(all[span]).Any(other => other.Attribute == total.Attribute));
            var least = new RelaxedRules(rulebook, choices, limiting).Least(
                total.IsHeldDown ? sum : sum.Negated, cancellation);
            if (least is { } units && sum.ToNumber(total.IsHeldDown ? units : -units).ToDecimal() is { } amount)
                totals.Add(new TotalBound(total.Attribute, amount, total.IsHeldDown, tree.UnitOf(total.Attribute)));
        }

        return [.. totals];
    }

    /// <summary>The rule of a feature's range.</summary>
    public static IEnumerable<Rule> RangeOf(FeatureNode feature, Rulebook? rulebook) => (rulebook?.Table.Spans ?? [])
        .Select(span => span.Rule)
        .Where(rule => rule.Kind is RuleKind.Range or RuleKind.DefaultLimit && rule.Features.Contains(feature.Name))
        .Take(1);

    private static LimitedTotal[] TotalsIn(RuleSpan span) => span.Grounds?.Totals ?? [];

    /// <summary>
    /// The sum of most features comes first, since the others are more likely steps on the way to it.
    /// </summary>
    private static IEnumerable<int> SumsFirst(IEnumerable<int> spans, Rulebook rulebook)
    {
        return spans.Order()
            .OrderByDescending(span => TotalsIn(rulebook.Table.Spans[span]).Select(Breadth).DefaultIfEmpty(-1).Max());

        int Breadth(LimitedTotal total) =>
            rulebook.Names.Tree!.Nodes.Count(node => node.Attributes.Named(total.Attribute) is not null);
    }
}

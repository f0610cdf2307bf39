using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Finds all rules that an answer breaks. What it leaves to be filled in is filled in so as to break fewest, and so as
/// to follow the tree: an empty group is then blamed, and not the mandatory abstract feature above it.
/// </summary>
internal static class BrokenRules
{
    /// <param name="rulebook">The rules.</param>
    /// <param name="decided">The literals of the answer, with what it leaves out as false.</param>
    /// <param name="outOfRange">Features whose values no literals can spell.</param>
    /// <param name="cancellation">Ends the search with an exception.</param>
    public static Rule[] Of(Rulebook rulebook, int[] decided, FeatureNode[] outOfRange, CancellationToken cancellation)
    {
        var spans = rulebook.Table.Spans;
        var relaxed = new RelaxedRules(rulebook, decided, Enumerable.Range(0, spans.Length));
        var broken = relaxed.Broken(span => WeightOf(spans[span].Rule.Kind), cancellation) ?? [];
        var ranges = outOfRange.SelectMany(feature => ReasonDetails.RangeOf(feature, rulebook));
        return
        [
            .. ranges.Union(broken.Select(span => ConstraintWording.InWords(spans[span].Rule, rulebook.Names.Tree))),
        ];
    }

    private static int WeightOf(RuleKind kind) => kind switch
    {
        RuleKind.Constraint or RuleKind.Sum => 1,
        RuleKind.Group => 1 << 8,
        _ => 1 << 16,
    };
}

using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep.Translation;

/// <summary>What constraints can say of features: their values, their attributes, and totals of those.</summary>
/// <param name="model">Holds the features.</param>
/// <param name="termOf">Gives a feature's variable a stand-in, where one is wanted.</param>
internal sealed class FeatureTerms(FeatureModel model, Func<int, int, Literal>? termOf = null)
{
    private TermGraph Graph => model.Graph;

    public Literal IsChosen(int feature) => TermOf(feature, model.Features[feature].Variable);

    /// <summary>
    /// The value of a number, the number of a quantity's copies, or else 1 for a feature that is chosen.
    /// </summary>
    public NumberExpression Value(int feature)
    {
        var node = model.Features[feature];
        if (node is not { Type: FeatureType.Integer or FeatureType.Real, Code: NumberCode { Grid: var grid } code })
            return Amount(feature, LinearForm.OfValue(node));
        var sum = LinearSum.OfBits(Fraction.Of(grid.Min), TermsOf(feature, code.Bits), Fraction.Of(grid.Step));
        return new NumberExpression(sum) { Mentions = Mentions.Of(MentionKind.Value, feature) };
    }

    /// <summary>It is 0 unless the feature is chosen, and counts once for each copy.</summary>
    public NumberExpression Attribute(int feature, string attribute)
    {
        model.TranslatedAttributes.Add(attribute);
        return Amount(feature, LinearForm.OfAttribute(attribute, [model.Features[feature]]));
    }

    /// <summary>The total of an attribute over a subtree, or with a root of -1 over all, up to an index.</summary>
    public NumberExpression Total(string attribute, int root, int end, bool isAverage)
    {
        var total = Aggregate(model.Features.IndexesWithin(root, end), attribute, isAverage);
        if (isAverage)
            return total;
        model.Totals.Add(new LimitedTotal(attribute, root, end, IsHeldDown: true));
        return total with { Mentions = total.Mentions + Mentions.Of(MentionKind.Total, model.Totals.Count - 1) };
    }

    /// <summary>
    /// The sum or the average of an attribute over some features, or with no attribute that of their own values. Those
    /// that are not chosen do not count.
    /// </summary>
    public NumberExpression Aggregate(IEnumerable<int> features, string? attribute, bool isAverage)
    {
        if (attribute is not null)
            model.TranslatedAttributes.Add(attribute);
        var real = new FeatureTerms(model);
        var total = new LinearSum(0);
        var count = new LinearSum(0);
        var ranged = new List<int>();
        foreach (var feature in features)
        {
            model.Calculator.Spend(1);
            var node = model.Features[feature];
            if (attribute is not null && node.Attributes.Named(attribute) is null or { Type: AttributeType.None })
                continue;
            var form = attribute is null ? LinearForm.OfValue(node) : LinearForm.OfAttribute(attribute, [node]);
            total = total.Plus(real.SumOf(feature, form));
            var isRepeated = attribute is not null && node.Type == FeatureType.Quantity;
            if (isAverage)
            {
                count = count.Plus(
                    real.SumOf(feature, LinearForm.OfValue(isRepeated ? node : node with { Code = null })));
            }

            if (isRepeated || (attribute is null && node.Code is not null))
                ranged.Add(feature);
        }

        var sum = new NumberExpression(total) { Mentions = Mentions.Of(MentionKind.Range, ranged) };
        return isAverage ? model.Calculator.Divide(sum, new NumberExpression(count)) : sum;
    }

    /// <summary>The text must be one that the string knows.</summary>
    public Condition HasText(int feature, string text) =>
        new(HasIndex(feature, Array.IndexOf(TextOf(feature).Known, text)), Mentions.Of(MentionKind.Value, feature));

    /// <summary>The two must be of one circle.</summary>
    public Condition HaveSameText(int first, int second)
    {
        if (TextOf(first).Position > TextOf(second).Position)
            return HaveSameText(second, first);
        var (earlier, later) = (TextOf(first), TextOf(second));
        var isSameKnown = Graph.And(
            BinaryNumbers.AreEqual(Graph, TermsOf(first, earlier.Bits), TermsOf(second, later.Bits)),
            ~HasIndex(first, earlier.Known.Length));
        var isSameOther = first == second ? TermGraph.True : TermOf(second, later.Sameness[earlier.Position]);
        return new Condition(Graph.Or(isSameKnown, isSameOther), Mentions.Of(MentionKind.Value, first, second));
    }

    /// <summary>The string must have been given a length.</summary>
    public NumberExpression Length(int feature)
    {
        var code = TextOf(feature);
        var lengths = code.Known.Select(TextCode.LengthOf).Append(1);
        var least = new LinearSum(0, lengths.Select((length, index) => ((Fraction)length, HasIndex(feature, index))));
        var beyond = LinearSum.OfBits(0, TermsOf(feature, code.Length!.Bits), Fraction.One);
        return new NumberExpression(least.Plus(beyond)) { Mentions = Mentions.Of(MentionKind.Value, feature) };
    }

    /// <summary>A constraint applies only while all features are chosen whose values it reads.</summary>
    public Condition WhereItApplies(Condition constraint)
    {
        if (constraint.Mentions.Items.Length == 0)
            return constraint;
        var applies = Graph.And([.. constraint.Mentions.Indexes(MentionKind.Value).Select(IsChosen)]);
        return constraint with { Term = Graph.Implies(applies, constraint.Term) };
    }

    private TextCode TextOf(int feature) => (TextCode)model.Features[feature].Code!;

    private Literal HasIndex(int feature, int index) =>
        BinaryNumbers.Is(Graph, TermsOf(feature, TextOf(feature).Bits), index);

    private Literal TermOf(int feature, int variable) =>
        termOf?.Invoke(feature, variable) ?? model.TermOfVariable(variable);

    private Literal[] TermsOf(int feature, int[] variables) =>
        [.. variables.Select(variable => TermOf(feature, variable))];

    private LinearSum SumOf(int feature, LinearForm form) =>
        new(
            0,
            form.Weights.Zip(form.Literals, (weight, variable) => (form.ToNumber(weight), TermOf(feature, variable))));

    private NumberExpression Amount(int feature, LinearForm form) => new(SumOf(feature, form))
    {
        Mentions = model.Features[feature].Type == FeatureType.Quantity
            ? Mentions.Of(MentionKind.Range, feature)
            : default,
    };
}

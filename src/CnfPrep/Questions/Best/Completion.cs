using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Fills in what some choices leave open. It takes the leanest product, and then adds each preference that applies to
/// that and still leaves a product, from the root down. A preference applies only under a chosen parent, so the default
/// battery never brings a motor.
/// </summary>
internal sealed class Completion(FeatureTree tree, Inquiry inquiry, Lease lease)
{
    private readonly LinearForm[] _leanness = LeannessOf(tree);

    /// <summary>Sums that are least for the fewest features and copies, and then for the lowest values.</summary>
    public static LinearForm[] LeannessOf(FeatureTree tree)
    {
        var copies = tree.Nodes.Where(node => node.Type == FeatureType.Quantity).SelectMany(DigitsOf);
        var values = tree.Nodes.Where(node => node.Type != FeatureType.Quantity).SelectMany(DigitsOf);
        return
        [
            LinearForm.OfWhole([.. tree.Nodes.Select(node => (1L, node.Variable)), .. copies]),
            LinearForm.OfWhole(values),
        ];

        static IEnumerable<(long, int)> DigitsOf(FeatureNode node) =>
            (node.Code switch { NumberCode number => number.Bits, TextCode text => text.Bits, _ => [] })
                .Select((bit, position) => (1L << position, bit));
    }

    /// <summary>Null if the choices have no product.</summary>
    /// <param name="choices">They all hold.</param>
    /// <param name="preferred">They hold if they can, in their order and before any default.</param>
    public Model? Of(Assumption[] choices, IEnumerable<Assumption> preferred)
    {
        if (Leanest(choices) is not { } model)
            return null;
        List<Assumption> kept = [.. choices];
        foreach (var wish in preferred)
            model = With(wish, kept, model);
        var waiting = Defaults();
        for (var applied = -1; applied != 0;)
            applied = waiting.RemoveAll(entry => TryApply(entry.Condition, entry.Wish));
        return model.Showing(kept);

        bool TryApply(int? condition, Assumption wish)
        {
            if (condition is { } variable && !model[variable])
                return false;
            model = With(wish, kept, model);
            return true;
        }
    }

    /// <summary>The leanest product with one more wish, which is then kept; or the same one if there is none.</summary>
    private Model With(Assumption wish, List<Assumption> kept, Model model)
    {
        var givens = Givens.Of([.. kept, wish]);
        var isMet = givens.HoldIn(literal => model[literal]);
        if (!isMet && inquiry.Find(lease, givens) is null)
            return model;
        kept.Add(wish);
        return isMet ? model : Leanest(kept)!;
    }

    private Model? Leanest(IReadOnlyList<Assumption> assumptions)
    {
        var optimum = inquiry.Optimum(lease, new OptimumQuestion(Givens.Of(assumptions), _leanness));
        lease.Cancellation.ThrowIfCancellationRequested();
        return optimum.Model;
    }

    /// <summary>Each with the variable that must be true for it to apply. The shallowest come first.</summary>
    private List<(int? Condition, Assumption Wish)> Defaults()
    {
        var depths = new int[tree.Count];
        var defaults = new List<(int Depth, int? Condition, Assumption Wish)>();
        foreach (var (index, node) in tree.Nodes.Index())
        {
            depths[index] = node.Parent < 0 ? 0 : depths[node.Parent] + 1;
            if (DefaultOf(node) is not { } value)
                continue;

            // A default value is no reason to choose its feature, but a default number of copies is.
            var isOfParent = value is bool || node.Type == FeatureType.Quantity;
            var condition = isOfParent ? tree.Nodes.ElementAtOrDefault(node.Parent)?.Variable : node.Variable;
            defaults.Add((depths[index], condition, Assumption.Of(node, value)));
        }

        return [.. defaults.OrderBy(entry => entry.Depth).Select(entry => (entry.Condition, entry.Wish))];
    }

    private static object? DefaultOf(FeatureNode node) => node.Attributes.Named(AttributeList.Default) switch
    {
        null or { Type: AttributeType.None } => null,
        { Type: AttributeType.Boolean } truth => truth.IsTrue,
        { Text: var text } when node.Type == FeatureType.String => text,
        { Number: { } number } when node.Code is not null => number,
        { Text: "true" or "false" } truth => truth.IsTrue,
        var other => throw other.Place.Error(
            NameCodes.WrongKindOfValue, $"The default of '{node.Name}' is no value that it can take."),
    };
}

using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>
/// The terms that give each value one assignment, and a feature that is not chosen none but all false.
/// </summary>
internal sealed class ValueRules(FeatureModel model)
{
    // The strings of each circle so far, in the order of their positions.
    private readonly Dictionary<int, List<(TextCode Code, Literal IsOther)>> _circles = [];

    private TermGraph Graph => model.Graph;

    /// <summary>Strings that are compared must come in the order of their positions.</summary>
    public Literal Of(FeatureNode feature)
    {
        var isChosen = model.TermOfVariable(feature.Variable);
        return feature.Code switch
        {
            NumberCode number => UpTo(number.Grid.LastIndex, number.Bits, isChosen),
            CopiesCode { Least: var least, Copies: var copies } when least <= copies.Length =>
                Graph.Implies(isChosen, model.TermOfVariable(copies[least - 1])),
            TextCode text => OfText(text, isChosen),
            _ => ~isChosen,
        };
    }

    private Literal UpTo(long last, int[] variables, Literal isInUse)
    {
        var bits = model.TermsOf(variables);
        var isTooHigh = BinaryNumbers.AtLeast(Graph, bits, last + 1);
        return Graph.And([~isTooHigh, .. bits.Select(bit => Graph.Implies(bit, isInUse))]);
    }

    private Literal OfText(TextCode text, Literal isChosen)
    {
        var isOther = Graph.And(isChosen, BinaryNumbers.Is(Graph, model.TermsOf(text.Bits), text.Known.Length));
        List<Literal> parts = [UpTo(text.Known.Length, text.Bits, isChosen)];
        if (text.Length is { } length)
            parts.Add(UpTo(length.Grid.LastIndex, length.Bits, isOther));

        if (!_circles.TryGetValue(text.Circle, out var earlier))
            _circles[text.Circle] = earlier = [];
        var isSame = model.TermsOf(text.Sameness);
        foreach (var (position, (twin, isTwinOther)) in earlier.Index())
        {
            var isAsLong = BinaryNumbers.AreEqual(
                Graph, model.TermsOf(text.Length?.Bits ?? []), model.TermsOf(twin.Length?.Bits ?? []));
            parts.Add(Graph.Implies(isSame[position], Graph.And(isOther, isTwinOther, isAsLong)));

            // Being the same is transitive, so of three pairs it never holds of exactly two.
            foreach (var (third, isTwinSame) in model.TermsOf(twin.Sameness).Index())
            {
                parts.Add(Graph.Implies(isSame[position], Graph.Iff(isSame[third], isTwinSame)));
                parts.Add(Graph.Or(isSame[position], ~isSame[third], ~isTwinSame));
            }
        }

        earlier.Add((text, isOther));
        return Graph.And([.. parts]);
    }
}

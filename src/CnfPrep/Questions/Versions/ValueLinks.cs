using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Translation;

namespace CnfPrep.Questions;

/// <summary>
/// Gives one version's digits the value that the other's have, where the two code a feature differently. The links are
/// definitions: any value has exactly one assignment to the variables that they add, also if it does not fit.
/// </summary>
/// <param name="newVariable">Gives a number that neither version uses.</param>
internal sealed class ValueLinks(Func<int> newVariable)
{
    private readonly AddedTerms _terms = new();
    private readonly List<Literal> _definitions = [];

    /// <summary>For each feature, a variable that is true if the second version can have its value.</summary>
    public List<int> Fits { get; } = [];

    /// <summary>
    /// Variables that say which text a string has, among those that only the second version knows. They are free.
    /// </summary>
    public List<(int Variable, FeatureNode Feature, string Text)> Texts { get; } = [];

    private TermGraph Graph => _terms.Graph;

    public static bool AreAlike(ValueCode? first, ValueCode? second) => (first, second) switch
    {
        (NumberCode own, NumberCode other) => own.Grid == other.Grid,
        (TextCode own, TextCode other) => own.Known.SequenceEqual(other.Known)
            && own.Length?.Grid == other.Length?.Grid
            && own.Sameness.Length == other.Sameness.Length,
        _ => true,
    };

    /// <param name="feature">That of the first version.</param>
    /// <param name="code">The second's, in the numbers of both.</param>
    public void Link(FeatureNode feature, ValueCode code)
    {
        if ((feature.Code, code) is (NumberCode number, NumberCode otherNumber))
        {
            LinkNumber(_terms.TermOf(feature.Variable), number, otherNumber);
        }
        else if ((feature.Code, code) is (TextCode { Length: null, Sameness: [] } text, TextCode other)
            && other is { Length: null, Sameness: [] })
        {
            LinkText(feature, text, other);
        }
        else
        {
            const string Cause = "a rule reads its length or compares it with another string";
            throw feature.Place.Error(
                ModelCodes.Unsupported,
                $"The versions cannot be compared: the texts of '{feature.Name}' have changed, and {Cause}.");
        }
    }

    public ClauseList ClausesOf(int lastVariable, CancellationToken cancellation) =>
        _terms.ClausesOf([.. _definitions], lastVariable, cancellation);

    // Within the other's range, the value is a whole number of its steps and a remainder.
    private void LinkNumber(Literal isChosen, NumberCode own, NumberCode other)
    {
        Fraction[] numbers =
            [.. new[] { own.Grid.Min, own.Grid.Step, other.Grid.Min, other.Grid.Step }.Select(Fraction.Of)];
        var scale = Fraction.CommonDenominator(numbers);
        var (step, otherStep) = (numbers[1].Scaled(scale), numbers[3].Scaled(scale));
        var offset = (numbers[2] - numbers[0]).Scaled(scale);
        int[] remainder = [.. Enumerable.Range(0, (int)(otherStep - 1).GetBitLength()).Select(_ => newVariable())];

        var value = Binary(own.Bits, step);
        var isInRange = Graph.And(
            isChosen,
            WeightedSum.AtLeast(Graph, offset, value).Term,
            WeightedSum.AtMost(Graph, offset + (otherStep * other.Grid.LastIndex), value).Term);
        var isSplit = Graph.And(
            WeightedSum.Exactly(Graph, offset, [.. value, .. Binary(other.Bits, -otherStep), .. Binary(remainder, -1)])
                .Term,
            WeightedSum.AtMost(Graph, otherStep - 1, Binary(remainder, 1)).Term);
        _definitions.Add(Graph.Choice(isInRange, isSplit, ~Any([.. other.Bits, .. remainder])));

        Fits.Add(newVariable());
        _definitions.Add(
            Graph.Iff(_terms.TermOf(Fits[^1]), Graph.Implies(isChosen, Graph.And(isInRange, ~Any(remainder)))));
    }

    private void LinkText(FeatureNode feature, TextCode own, TextCode other)
    {
        var isChosen = _terms.TermOf(feature.Variable);
        var isUnknown = Graph.And(isChosen, All(own.OtherLiterals));
        var cases =
            own.Known.Select(text => (Text: text, Holds: Graph.And(isChosen, All(own.LiteralsOf(text)!)))).ToList();
        foreach (var text in other.Known.Except(own.Known))
        {
            Texts.Add((newVariable(), feature, text));
            var holds = _terms.TermOf(Texts[^1].Variable);
            _definitions.Add(Graph.Implies(holds, isUnknown));
            isUnknown = Graph.And(isUnknown, ~holds);
            cases.Add((text, holds));
        }

        foreach (var (position, bit) in other.Bits.Index())
        {
            var setting =
                cases.Where(known => other.LiteralsOf(known.Text)![position] > 0).Select(known => known.Holds);
            var byUnknown = other.OtherLiterals[position] > 0 ? isUnknown : TermGraph.False;
            _definitions.Add(Graph.Iff(_terms.TermOf(bit), Graph.Or([.. setting, byUnknown])));
        }
    }

    private Addend[] Binary(int[] bits, BigInteger unit) =>
        [.. bits.Select((bit, position) => new Addend(unit << position, _terms.TermOf(bit)))];

    private Literal All(int[] literals) => Graph.And([.. literals.Select(_terms.TermOf)]);

    private Literal Any(int[] literals) => Graph.Or([.. literals.Select(_terms.TermOf)]);
}

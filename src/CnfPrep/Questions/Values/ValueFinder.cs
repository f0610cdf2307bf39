using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>
/// Finds the values that a feature can still have. For a number it asks for a product in a block of values that has
/// none so far, takes all values that the same product would allow, and goes on with the blocks that are left.
/// </summary>
/// <param name="choices">They hold.</param>
/// <param name="productWith">Gives a product of some givens; or null.</param>
internal sealed class ValueFinder(Givens choices, Func<Givens, Model?> productWith)
{
    private const int MaxQuestions = 5000;

    private int _questions;

    /// <param name="feature">One that has a value.</param>
    /// <param name="coneOf">Gives a number's cone.</param>
    public ValueSet Of(FeatureNode feature, Func<NumberCode, NumberCone> coneOf)
    {
        if (feature.Code is TextCode text)
        {
            return new ValueSet
            {
                Texts = [.. text.Known.Where(known => Allows(known))],
                AllowsOtherText = Find([feature.Variable, .. text.OtherLiterals]) is not null,
            };
        }

        var indexes = new IndexSet();
        var isExact = true;
        var grid = feature.Code is NumberCode { Grid: var own } ? own : new NumberGrid(0, 1, int.MaxValue);
        if (feature.Code is NumberCode number)
        {
            isExact = TryCover(feature, number, coneOf(number), 0, number.Bits.Length, indexes);

            // The cone knows only the rules, so it runs past a bound on the number itself.
            if (indexes.Runs.Count > 0 && choices.Limits.Any(limit => limit.Sum.Literals.Intersect(number.Bits).Any()))
                indexes.KeepOnly(Extreme(feature, isGreatest: false), Extreme(feature, isGreatest: true));
        }

        for (var count = 1; feature.Code is CopiesCode copies && count <= copies.Copies.Length; count++)
        {
            if (Allows((decimal)count))
                indexes.Add(count, count);
        }

        List<ValueRange> ranges = isExact
            ? [.. indexes.Runs.Select(run => new ValueRange(grid[run.First], grid[run.Last]))]
            : [new ValueRange(grid[Extreme(feature, isGreatest: false)], grid[Extreme(feature, isGreatest: true)])];
        if (feature.Type == FeatureType.Quantity && Allows(0m))
        {
            ranges = ranges is [{ Min: 1 } first, .. var rest]
                ? [first with { Min = 0 }, .. rest]
                : [default, .. ranges];
        }

        return new ValueSet { Ranges = ranges.AsReadOnly(), IsExact = isExact };

        bool Allows(object value) =>
            Assumption.Of(feature, value) is { IsOutOfRange: false } given && Find(given.Literals) is not null;
    }

    private static int[] Prefix(FeatureNode feature, NumberCode number, long first, int openBits) =>
        [feature.Variable, .. Enumerable.Reverse(ValueCode.Spelt(number.Bits, first)[openBits..])];

    private Model? Find(int[] literals) => productWith(choices.And(literals));

    /// <summary>Adds the possible indexes of a block. False if that takes too many questions.</summary>
    private bool TryCover(
        FeatureNode feature, NumberCode number, NumberCone cone, long first, int openBits, IndexSet found)
    {
        var last = Math.Min(number.Grid.LastIndex, first + (1L << openBits) - 1);
        if (first > last)
            return true;
        if (!found.HasAny(first, last))
        {
            if (_questions++ >= MaxQuestions)
                return false;
            if (Find(Prefix(feature, number, first, openBits)) is not { } model)
                return true;
            cone.AddValuesLike(model, number.IndexIn(bit => model[bit]), choices.Literals, found);
        }

        return found.HasAll(first, last)
            || (TryCover(feature, number, cone, first, openBits - 1, found)
                && TryCover(feature, number, cone, first + (1L << (openBits - 1)), openBits - 1, found));
    }

    /// <summary>The least or the greatest index, bit by bit from the highest.</summary>
    private long Extreme(FeatureNode feature, bool isGreatest)
    {
        var number = (NumberCode)feature.Code!;
        var index = 0L;
        for (var bit = number.Bits.Length - 1; bit >= 0; bit--)
        {
            var wanted = isGreatest ? index | (1L << bit) : index;
            index = Find(Prefix(feature, number, wanted, bit)) is null ? wanted ^ (1L << bit) : wanted;
        }

        return index;
    }
}

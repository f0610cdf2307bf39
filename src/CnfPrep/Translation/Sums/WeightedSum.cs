using System.Numerics;
using CnfPrep.Formulas;

namespace CnfPrep.Translation;

/// <summary>Compares a sum of weights with a bound, by the best encoding that stays small.</summary>
internal static class WeightedSum
{
    // A shorter sum is small anyway, and then no reason has to cite its groups.
    private const int WorthGrouping = 10;

    // The counter does well with the clauses of a diagram that is short, or hardly wider than a chain.
    private const int LeastKeptNodes = 100;
    private const int LeastKeptWidth = 4;

    public static Condition AtMost(TermGraph graph, BigInteger bound, IEnumerable<Addend> addends) =>
        ~AtLeast(graph, bound + 1, addends);

    public static Condition Exactly(TermGraph graph, BigInteger value, IReadOnlyList<Addend> addends)
    {
        var enough = AtLeast(graph, value, addends);
        var notMore = AtMost(graph, value, addends);
        return new Condition(graph.And(enough.Term, notMore.Term), enough.Mentions + notMore.Mentions);
    }

    public static Condition AtLeast(TermGraph graph, BigInteger bound, IEnumerable<Addend> addends)
    {
        var positive = WithPositiveWeights(addends, ref bound);
        var total = positive.Aggregate(BigInteger.Zero, (sum, addend) => sum + addend.Weight);
        if (bound <= 0 || bound > total)
            return new Condition(TermGraph.Constant(bound <= 0), default);

        // Alternatives exclude each other only as they stand, so a sum of their negations is turned round.
        var turned = positive.ConvertAll(addend => addend with { Term = ~addend.Term });
        var isTurned = positive.Count >= WorthGrouping && Grouped(turned) > Grouped(positive);
        return isTurned ? ~Encode(graph, total - bound + 1, turned) : Encode(graph, bound, positive);

        int Grouped(List<Addend> listed) => listed.Count(addend => graph.ExclusiveGroups.ContainsKey(addend.Term));
    }

    /// <summary>Each node once. A weight w on ¬x is w, less w on x; and the bound moves to make up for that.</summary>
    public static List<Addend> WithPositiveWeights(IEnumerable<Addend> addends, ref BigInteger bound)
    {
        var weights = new SortedDictionary<int, BigInteger>();
        foreach (var (weight, term) in addends)
        {
            bound -= term.IsNegative ? weight : 0;
            weights[term.Variable] = weights.GetValueOrDefault(term.Variable) + (term.IsNegative ? -weight : weight);
        }

        var positive = new List<Addend>();
        foreach (var (node, weight) in weights)
        {
            var term = Literal.Positive(node);
            if (term == TermGraph.True || weight.Sign < 0)
                bound -= weight;
            if (term != TermGraph.True && !weight.IsZero)
                positive.Add(new Addend(BigInteger.Abs(weight), term.NegatedIf(weight.Sign < 0)));
        }

        return positive;
    }

    private static Condition Encode(TermGraph graph, BigInteger bound, List<Addend> positive)
    {
        // Weight beyond the bound buys nothing, and a common factor cancels.
        var divisor = positive.Aggregate(
            BigInteger.Zero,
            (common, addend) => BigInteger.GreatestCommonDivisor(common, BigInteger.Min(addend.Weight, bound)));
        var reduced = positive.Select(
            addend => addend with { Weight = BigInteger.Min(addend.Weight, bound) / divisor });
        Addend[] addends = [.. reduced.OrderByDescending(addend => addend.Weight)];
        var needed = (bound + divisor - 1) / divisor;
        if (addends[0].Weight.IsOne)
        {
            var terms = Array.ConvertAll(addends, addend => addend.Term);
            return new Condition(Cardinality.AtLeast(graph, (long)needed, terms), default);
        }

        var levels = addends.Index().GroupBy(entry => LevelOf(entry.Item, entry.Index), entry => entry.Item).ToList();
        if (SumDiagram.TryBuild(graph, needed, [.. levels.Select(level => level.ToArray())]) is var (term, nodes))
        {
            var isLarge = nodes >= Math.Max(LeastKeptNodes, LeastKeptWidth * levels.Count);
            var groups = levels.Where(level => level.Skip(1).Any()).Select(level => level.Key);
            return new Condition(isLarge ? Kept(term) : term, Mentions.Of(MentionKind.Group, groups));
        }

        var byDigits = Watchdog.IsSmall(addends)
            ? Watchdog.Build(graph, needed, addends)
            : BinaryNumbers.AtLeast(graph, BinaryNumbers.Sum(graph, addends), needed);
        return new Condition(Kept(byDigits), default);

        int LevelOf(Addend addend, int index) =>
            addends.Length >= WorthGrouping && graph.ExclusiveGroups.TryGetValue(addend.Term, out var group)
                ? group
                : ~index;

        Literal Kept(Literal encoding) => addends[0].Weight * addends.Length <= KeptSum.MaxTotal
            ? graph.KeepSum(encoding, addends, (long)needed)
            : encoding;
    }
}

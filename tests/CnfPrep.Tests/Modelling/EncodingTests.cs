using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Tests.Oracle;
using CnfPrep.Translation;

namespace CnfPrep.Tests.Modelling;

public class EncodingTests
{
    [Fact]
    public void Small_rules_need_no_helper()
    {
        var rules = new Rules();
        var x = Products.Variables(rules, 12);
        rules.Require(Term.Exactly(1, x));
        rules.Require(Term.AtMost(2, x[..5]));
        rules.Require(x[0].Iff(x[1] & x[2]));
        rules.Require((x[3] & x[4]) | (x[5] & x[6]));
        rules.Require(x[7] ^ x[8] ^ x[9]);
        rules.Require((x[0] | x[5]).Implies(x[10] & !x[11]));
        rules.Require(Term.If(x[1], x[4], x[8]));
        rules.Require(Term.AtMost(7, (5, x[0]), (4, x[1]), (3, x[2]), (2, x[3])));
        Assert.Equal(12, rules.ToFormula().VariableCount);
    }

    [Theory]
    [InlineData(3000, 1, 0, 25_000)]
    [InlineData(1000, 500, 0, 200_000)]
    [InlineData(60, 30, 1 << 30, 100_000)]
    public void Large_sums_stay_small(int count, long half, int maxWeight, int maxClauses)
    {
        var dice = new Dice(1);
        var rules = new Rules();
        var sum = Products.Variables(rules, count).Select(term => (1L + dice.Between(0, maxWeight), term));
        rules.Require(Term.AtMost(half * (1 + (maxWeight / 2)), sum));
        Assert.InRange(rules.ToFormula().ClauseCount, count, maxClauses);
    }

    // The sizes reach plain clauses, the counter, the network in both directions, and the diagram.
    [Fact]
    public void Propagation_finds_every_value_that_a_bound_forces() => Seeds.Each(250, dice =>
    {
        var isWeighted = dice.OneIn(2);
        var count = dice.Between(2, isWeighted ? 13 : 120);
        long[] weights = [.. Enumerable.Range(0, count).Select(_ => isWeighted ? (long)dice.Between(1, dice.Pick([9, 1 << 28])) : 1)];
        var bound = weights.Sum() * dice.Between(1, 9) / 10;
        var isUpper = dice.OneIn(2);
        var rules = new Rules();
        var sum = weights.Zip(Products.Variables(rules, count));
        rules.Require(isUpper ? Term.AtMost(bound, sum) : Term.AtLeast(bound, sum));

        // Spend as much of the slack as fits. Whatever weighs more than the rest is then forced.
        var sign = isUpper ? 1 : -1;
        var slack = isUpper ? bound : weights.Sum() - bound;
        var chosen = new HashSet<int>();
        foreach (var index in dice.Shuffled(Enumerable.Range(0, count))
            .Where(index => weights[index] <= slack && !(isWeighted && dice.OneIn(4))))
        {
            slack -= weights[index];
            chosen.Add(sign * (index + 1));
        }

        var forced = Enumerable.Range(1, count).Where(variable => !chosen.Contains(sign * variable) && weights[variable - 1] > slack);
        var expected = chosen.Concat(forced.Select(variable => -sign * variable)).Order();
        Assert.Equal(expected, Propagate(rules.ToFormula(), chosen).Where(literal => Math.Abs(literal) <= count).Order());
    });

    [Fact]
    public void The_watchdog_and_the_network_say_what_they_should() => Seeds.Each(300, dice =>
    {
        var count = dice.Between(1, 8);
        var rules = new FeatureModel();
        Addend[] addends =
        [
            .. Enumerable.Range(0, count).Select(_ => dice.Between(1, dice.Pick([1, 9, 1000]))).OrderDescending()
                .Select((weight, index) => new Addend(weight, rules.TermOf(rules.AddFree($"F{index}")))),
        ];
        var bound = dice.Between(1, addends.Sum(addend => (int)addend.Weight));
        Literal[] terms = [.. addends.Select(addend => addend.Term)];
        var isNegated = dice.OneIn(2);
        var term = addends[0].Weight.IsOne
            ? SortingNetwork.Sort(rules.Graph, terms, bound)[bound - 1]
            : Watchdog.Build(rules.Graph, bound, addends);
        rules.Constrain(new Condition(term.NegatedIf(isNegated), default), new Rule("sum", null, 0));

        var solutions = Enumerable.Range(0, 1 << count).Where(bits => (Total(bits) >= bound) != isNegated);
        Assert.Equal(solutions, Products.Bits(new Formula(rules.Translate(CancellationToken.None)), count));

        BigInteger Total(int bits) => addends.Where((_, index) => RandomTree.Has(bits, index)).Sum(addend => (int)addend.Weight);
    });

    private static HashSet<int> Propagate(Formula formula, IEnumerable<int> given)
    {
        int[][] clauses = [.. formula.Clauses];
        var known = given.ToHashSet();
        for (var before = -1; before < known.Count; Array.Reverse(clauses))
        {
            before = known.Count;
            foreach (var clause in clauses)
            {
                var open = Array.FindAll(clause, literal => !known.Contains(-literal));
                Assert.NotEmpty(open);
                if (open is [var unit])
                    known.Add(unit);
            }
        }

        return known;
    }
}

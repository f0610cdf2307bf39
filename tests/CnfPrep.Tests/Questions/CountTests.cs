using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Questions;
using CnfPrep.Tests.Modelling;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Questions;

public class CountTests
{
    [Fact]
    public void A_session_counts_as_brute_force_does_as_choices_come_and_go() => Seeds.Each(500, dice =>
    {
        var sample = Samples.Any(dice, dice.Between(2, 12));
        sample = sample with { Variables = sample.Variables + dice.Between(0, 2) };
        int[]? projection = dice.OneIn(2) ? null : [.. Enumerable.Range(1, sample.Variables).Where(_ => !dice.OneIn(3))];
        var formula = Formula.Parse(projection is null ? $"{sample}" : $"c p show {string.Join(' ', projection)} 0\n{sample}");
        var options = RandomOptions.Any(dice, RandomOptions.Frozen(dice, sample.Variables));
        var session = Products.Resaved(Preprocessor.Run(formula, options)).OpenSession();

        var mask = projection is null ? -1 : Sample.Mask(projection);
        List<int> choices = [.. dice.Literals(dice.Pick([0, 2]), sample.Variables)];
        for (var click = 0; click < 7; click++)
        {
            Assert.Equal(
                sample.Assuming(choices).Models().DistinctBy(bits => bits & mask).Count(), session.Count(RandomOptions.Items(choices)));
            if (choices.Count > 0 && dice.OneIn(3))
                choices.RemoveAt(dice.Between(0, choices.Count - 1));
            else
                choices.Add(dice.Literal(sample.Variables));
        }
    });

    [Fact]
    public void Products_are_counted_without_their_helpers() => Seeds.Each(300, dice =>
    {
        var tree = new RandomTree(dice, fitsXml: false);
        var session = Preprocessor.Run(Formula.Parse(tree.ToUvl()), RandomOptions.Any(dice, [])).OpenSession();
        var last = tree.Count - 1;
        Assert.Equal(tree.Products().Count, session.Count([]));
        Assert.Equal(tree.Products().Count(bits => !RandomTree.Has(bits, last)), session.Count([$"-F{last}"]));
    });

    // Blocks near the threshold, joined by a few variables, so that some have no model while others are being counted.
    [Fact]
    public void Learning_and_a_cache_that_overflows_change_no_count() => Seeds.Each(150, dice =>
    {
        const int Shared = 3;
        const int Own = 9;
        var blocks = Enumerable.Range(0, 5)
            .Select(_ => Enumerable.Range(0, dice.Between(30, 48)).Select(_ => dice.Literals(3, Shared + Own)).ToArray())
            .ToList();
        var models = blocks.ConvertAll(block => new Sample(Shared + Own, block).Models().ToLookup(bits => bits % (1 << Shared)));
        var expected = Enumerable.Range(0, 1 << Shared).Sum(ModelsWith);

        var clauses = new FixedClauses();
        foreach (var (index, block) in blocks.Index())
        {
            foreach (var clause in new Sample(0, block).Normalised().Clauses)
            {
                clauses.Add([.. clause.Select(literal =>
                    Formulas.Literal.OfDimacs(literal + (Math.Abs(literal) > Shared ? Math.Sign(literal) * Own * index : 0)))]);
            }
        }

        var formula = new CountedFormula(clauses, [.. Enumerable.Repeat(VariableRole.Askable, Shared + (5 * Own))]);
        var graphWords = dice.Pick([0, 1 << 20]);
        var graph = new GraphRecorder(formula.VariableCount, graphWords);
        Assert.Equal(expected, new ModelCounter(formula, graph, dice.Pick([0, 2000, 1 << 20]), new(CancellationToken.None)).Count());
        if (graphWords == 0 || expected == 0)
            return;

        // Under an assumption, since the graph could have the plain count by heart.
        var isAssumed = new bool[2 * formula.VariableCount];
        isAssumed[Formulas.Literal.OfDimacs(1).Code] = true;
        var withFirst = Enumerable.Range(0, 1 << Shared).Where(int.IsOddInteger).Sum(ModelsWith);
        Assert.Equal(withFirst, new GraphCounts(graph.Graph!, CancellationToken.None).Under(isAssumed, CancellationToken.None));

        long ModelsWith(int shared) => models.Aggregate(1L, (product, block) => product * block[shared].Count());
    });

    [Fact]
    public void Counts_with_a_closed_form_come_out()
    {
        var chain = new Rules();
        var x = Products.Variables(chain, 30_000);
        foreach (var (from, to) in x.Zip(x.Skip(1)))
            chain.Require(from.Implies(to));
        Assert.Equal(30_001, CountOf(chain));

        var half = new Rules();
        half.Require(Term.Exactly(5, Products.Variables(half, 40)));
        Products.Variables(half, 140);
        Assert.Equal(new BigInteger(658_008) << 100, CountOf(half));

        static BigInteger? CountOf(Rules rules) =>
            CompiledCount.Of(rules.ToFormula().Document, Givens.None, [], new CountLimits(), CancellationToken.None).Models;
    }

    [Fact]
    public void A_cancelled_count_gives_no_number_and_leaves_the_session_usable()
    {
        var dice = new Dice(1);
        var sample = new Sample(300, [.. Enumerable.Range(0, 700).Select(_ => dice.Literals(3, 299).Append(300).ToArray())]);
        var session = Preprocessor.Run(sample.ToFormula()).OpenSession();
        using var limit = new CancellationTokenSource(TimeSpan.FromMilliseconds(200));
        Assert.ThrowsAny<OperationCanceledException>(() => session.Count([], limit.Token));
        Assert.Equal(BigInteger.One << 299, session.Count(["300"]));
    }

    [Theory]
    [InlineData("c MUST MULTIPLY BY 1\np cnf 2 1\n1 2 0", 3)]
    [InlineData("c MUST MULTIPLY BY 4 0\np cnf 2 1\n1 2 0", 12)]
    [InlineData("c MUST MULTIPLY BY 2^3\nc MUST MULTIPLY BY 5\np cnf 2 1\n1 2 0", 120)]
    [InlineData("c p show 1 0\nc ind 2 0\np cnf 3 1\n1 2 3 0", 2)]
    [InlineData("p cnf 3 1 1\nc p show 1 0\n1 2 3 0", 2)]
    public void The_lines_for_a_counter_decide_the_count(string text, int count) =>
        Assert.Equal(count, Preprocessor.Run(Formula.Parse(text)).OpenSession().Count([]));

    [Fact]
    public void Two_projections_that_differ_are_warned_of_and_both_kept()
    {
        var formula = Formula.Parse("c p show 1 0\nc ind 2 0\np cnf 3 1\n1 2 3 0");
        var simplified = Products.Resaved(Preprocessor.Run(formula));

        Assert.Equal(InputCodes.ProjectionsDiffer, Assert.Single(formula.Warnings).Code);
        Assert.Equal([1, 2], simplified.Reduction.Frozen.Variables);
        var written = Products.Resaved(simplified.Formula).Document.Projection!;
        Assert.Equal([[1], [2]], [written.Shown!, written.Independent!]);
    }

    [Theory]
    [InlineData("c p weight 1 0.3 0", "weights")]
    [InlineData("c max 1 2 0", "goal")]
    [InlineData("c MUST MULTIPLY BY 1/2", "weights")]
    [InlineData("c MUST MULTIPLY BY 7**2000000000", "multiplier")]
    public void A_weighted_count_is_refused_by_name(string line, string name)
    {
        var session = Preprocessor.Run(Formula.Parse($"p cnf 2 1\n{line}\n1 2 0\n")).OpenSession();
        var fault = Assert.Throws<CnfException>(() => session.Count([])).Diagnostic;
        Assert.Equal(CountCodes.Weighted, fault.Code);
        Assert.Contains(name, fault.Message, StringComparison.Ordinal);
    }
}

using CnfPrep.Questions;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Techniques;

/// <summary>The engine against the slow reference.</summary>
public class DefinitionTests
{
    private static readonly PreprocessOptions Unbounded = new() { MaxSetSize = 64, MaxExternal = 64 };

    private static readonly (string Weaker, string Stronger)[] Inclusions =
    [
        ("se", "hse"), ("hte", "hse"), ("hse", "ate"), ("hte", "hbce"), ("ate", "abce"), ("bce", "hbce"), ("hbce", "abce"),
        ("bce", "cce"), ("hbce", "hcce"), ("abce", "acce"), ("cce", "hcce"), ("hcce", "acce"), ("abce", "rate"),
        ("bce", "set-blocked"), ("set-blocked", "super-blocked"), ("rate", "pr"), ("set-blocked", "pr"), ("pr", "redundant"),
        ("acce", "redundant"), ("super-blocked", "redundant"),
    ];

    public static TheoryData<string> Eliminations => [.. SlowDefinitions.Properties.Intersect(RandomOptions.TechniqueNames)];

    [Fact]
    public void Explain_agrees_with_the_definitions_and_every_inclusion_is_strict()
    {
        var strict = new HashSet<(string, string)>();
        Seeds.Each(2000, dice =>
        {
            var sample = Samples.Any(dice, dice.Between(3, 6)).Normalised();
            if (sample.Clauses.Length == 0)
                return;
            var clause = sample.Clauses[0];
            var rest = sample with { Clauses = sample.Clauses[1..] };
            var holds = Explainer.Explain((dice.OneIn(2) ? sample : rest).ToFormula().Document, Sample.Key(clause), null, Unbounded).Holds.ToList();

            // Trying every witness is slow, and those that rate gives are known to exist.
            Assert.Equal(
                SlowDefinitions.Properties.Where(property =>
                    (property == "pr" && holds.Contains("rate")) || SlowDefinitions.Holds(property, clause, rest)),
                holds);
            Assert.DoesNotContain(Inclusions, pair => holds.Contains(pair.Weaker) && !holds.Contains(pair.Stronger));
            strict.UnionWith(Inclusions.Where(pair => holds.Contains(pair.Stronger) && !holds.Contains(pair.Weaker)));
        });

        // Formulas this small do not part the last pair; the papers' covered clause that is not PR does.
        Assert.Equal([("pr", "redundant")], Inclusions.Except(strict));
    }

    [Fact]
    public void A_given_witness_is_judged_as_the_definition_does() => Seeds.Each(500, dice =>
    {
        var rest = Samples.Any(dice, 5).Normalised();
        int[] clause = [dice.Signed(1), dice.Signed(2)];
        int[] witness = [.. Enumerable.Range(1, 5).Where(_ => dice.OneIn(2)).Select(dice.Signed)];
        var others = rest.Clauses.Where(other => Sample.Key(other) != Sample.Key(clause)).ToArray();

        var verdict = Explainer.Explain(rest.ToFormula().Document, Sample.Key(clause), Sample.Key(witness), Unbounded).Witness!.Verdict;
        Assert.Equal(SlowDefinitions.IsWitness(witness, clause, others) ? Verdict.Yes : Verdict.No, verdict);
    });

    [Theory]
    [MemberData(nameof(Eliminations))]
    public void At_the_fixpoint_no_clause_has_the_property(string technique) => Seeds.Each(250, dice =>
    {
        var sample = Samples.Any(dice, dice.Between(3, 8));
        var left = Run(sample, Unbounded with { Techniques = [technique] });
        Assert.Empty(left.Keys().Except(sample.Normalised().Keys()));
        Assert.DoesNotContain(
            left.Clauses,
            clause => SlowDefinitions.Holds(technique, clause, left with { Clauses = [.. left.Clauses.Where(other => other != clause)] }));
    });

    [Theory]
    [InlineData("bce")]
    [InlineData("cce")]
    public void A_confluent_technique_gives_one_result_in_any_order(string technique) => Seeds.Each(500, dice =>
    {
        var sample = Samples.Any(dice, dice.Between(4, 14));
        var options = new PreprocessOptions { Techniques = [technique] };
        Assert.Equal(Run(sample, options).Keys(), Run(sample with { Clauses = dice.Shuffled(sample.Clauses) }, options).Keys());
    });

    [Fact]
    public void Subsumption_and_strengthening_reach_their_fixpoint_among_busy_variables() => Seeds.Each(30, dice =>
    {
        // Mostly negative literals keep a dense formula satisfiable.
        int[][] clauses = [.. Enumerable.Range(0, 900)
            .Select(_ =>
                Enumerable.Range(0, dice.Between(2, 4))
                    .Select(_ => dice.Between(1, 30) * (dice.OneIn(200) ? 1 : -1))
                    .Distinct()
                    .ToArray())];
        var left =
            Run(new Sample(30, [.. clauses.Where(clause => clause.Length > 1)]), new() { Techniques = ["se", "strengthen"] }).Clauses;
        Assert.DoesNotContain(left, small => left.Any(large => large != small
            && small.All(literal => large.Contains(literal) || large.Contains(-literal))
            && small.Count(literal => !large.Contains(literal)) <= 1));
    });

    [Fact]
    public void Protected_clauses_stay_and_the_others_reach_the_fixpoint() => Seeds.Each(400, dice =>
    {
        var sample = Samples.Any(dice, 7).Normalised();
        var options = new PreprocessOptions { Techniques = ["ate"], Protect = (ProtectedClauses)dice.Between(0, 7) };
        bool IsProtected(int[] clause) =>
            (options.Protect.HasFlag(ProtectedClauses.Horn) && clause.Count(literal => literal > 0) <= 1)
            || (options.Protect.HasFlag(ProtectedClauses.ReverseHorn) && clause.Count(literal => literal < 0) <= 1)
            || (options.Protect.HasFlag(ProtectedClauses.Binary) && clause.Length <= 2);

        var left = Run(sample, options);
        Assert.Empty(sample.Clauses.Where(IsProtected).Select(Sample.Key).Except(left.Keys()));
        Assert.DoesNotContain(
            left.Clauses,
            clause =>
                !IsProtected(clause)
                    && SlowDefinitions.Holds("ate", clause, left with { Clauses = [.. left.Clauses.Where(other => other != clause)] }));
    });

    [Fact]
    public void Weighting_spares_a_clause_that_shares_no_literal_with_a_binary_one()
    {
        var sample = Sample.Of("1 2 3, 1 2 3 4, 5 6, 5 6 7");
        Assert.Equal(["1 2 3", "1 2 3 4", "5 6"], Run(sample, new() { Techniques = ["ate"], Weighted = true }).Keys());
    }

    [Fact]
    public void Bounded_clause_elimination_goes_beyond_rate() =>
        Assert.Contains(Enumerable.Range(0, 200).Select(seed => Samples.Any(new Dice(seed), 9)), sample =>
        {
            var afterRate = Run(sample, new() { Techniques = ["rate"], Freeze = ["1-5"] });
            var afterBoth = Run(afterRate, new() { Techniques = ["bounded-clause"], Freeze = ["1-5"] });
            return afterBoth.Clauses.Sum(clause => clause.Length) < afterRate.Clauses.Sum(clause => clause.Length);
        });

    private static Sample Run(Sample sample, PreprocessOptions options) => Sample.Of(Preprocessor.Run(sample.ToFormula(), options).Formula);
}

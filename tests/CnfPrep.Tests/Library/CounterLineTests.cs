using System.Globalization;
using CnfPrep.Tests.Oracle;
using CnfPrep.Tests.Techniques;
using static CnfPrep.Tests.Dimacs.Texts;

namespace CnfPrep.Tests.Library;

public class CounterLineTests
{
    [Fact]
    public void A_file_that_asks_to_be_counted_keeps_its_count_or_gets_a_warning() => Seeds.Each(600, dice =>
    {
        var sample = Samples.Any(dice, dice.Between(3, 7));
        var isProjected = dice.OneIn(2);
        var isWeighted = dice.OneIn(2);
        int[] counted = [.. Enumerable.Range(1, sample.Variables).Where(_ => !isProjected || dice.OneIn(2))];
        var weights = counted.Where(_ => isWeighted && !dice.OneIn(3)).SelectMany(variable => new[] { variable, -variable });
        var text = $"c t {(isProjected ? "p" : "")}{(isWeighted ? "w" : "")}mc\n{sample}"
            + (isProjected ? $"c p show {string.Join(' ', counted.Append(0))}\n" : "")
            + string.Concat(weights.Select(literal => $"c p weight {literal} 0.{dice.Between(1, 9)} 0\n"))
            + (dice.OneIn(3) ? "c MUST MULTIPLY BY 8 0\n" : "");

        var options = RandomOptions.Any(dice, RandomOptions.Frozen(dice, sample.Variables));
        var result = Preprocessor.Run(Formula.Parse(text), RandomOptions.HeedingTheFile(options) with { Preserve = Preserve.Auto });
        var output = Saved(Promises.Reloaded(result).Formula);
        if (result.Warnings is [var warning])
        {
            Assert.Equal("CNF1107", warning.Code);
            Assert.False(isProjected || text.Contains("weight", StringComparison.Ordinal));
            Assert.DoesNotContain("c t ", output, StringComparison.Ordinal);
            return;
        }

        Assert.Equal(text.Split('\n')[0], output.Split('\n')[0]);
        Assert.Equal(Count(text), Count(output));
    });

    [Fact]
    public void A_projection_is_one_line()
    {
        const string Text = "c t pmc / p cnf 11 1 / c p show 1 2 3 4 5 6 7 8 9 10 11 0 / 1 11 0 / ";
        Assert.Equal(Lines(Text), Saved(Preprocessor.Run(Read(Text)).Formula));
    }

    [Fact]
    public void The_frozen_variables_can_be_written_as_the_projection()
    {
        const string Text = "c 1 A / c 2 B / c 3$ h / p cnf 3 4 / -3 1 0 / -3 2 0 / 3 -1 -2 0 / 1 2 0";
        Assert.Equal(3, Count(Saved(Preprocessor.Run(Read(Text), new() { FreezeNamed = true, WriteProjection = true }).Formula)));
    }

    [Theory]
    [InlineData("c weights 0.3 0.7 0.5 0.5 / p cnf 2 1 / 1 2 0", "CNF1108")]
    [InlineData("p cnf 2 1 / 1 2 0 / c weights 0.3 0.7 1 1", "CNF1108")]
    [InlineData("c max 1 0 / c ind 2 0 / p cnf 2 1 / 1 2 0", "CNF1108")]
    [InlineData("p cnf 2 1 / c p optshow 1 2 0 / 1 2 0", "CNF1108")]
    [InlineData("p cnf 2 1 / c p weight x 0.5 0 / 1 2 0", "CNF1106")]
    [InlineData("c max 12 / c weights are below / c t is time / p cnf 2 1 / 1 2 0 / c weights 1 2", null)]
    public void A_line_that_cannot_be_kept_is_a_warning(string text, string? code) =>
        Assert.Equal(code, Read(text).Warnings.SingleOrDefault()?.Code);

    [Fact]
    public void Weights_that_go_with_an_ignored_projection_are_a_warning()
    {
        var result = Preprocessor.Run(
            Read("c t pwmc / p cnf 2 1 / c p show 1 0 / c p weight 1 0.3 0 / 1 2 0"), new() { IgnoreProjection = true });
        Assert.Equal("CNF1106", Assert.Single(result.Warnings).Code);
        Assert.Equal("p cnf 2 0\n", Saved(result.Formula));
    }

    [Fact]
    public void Weights_outlive_an_extension()
    {
        var weighted = Promises.Reloaded(Preprocessor.Run(Read("c t wmc / p cnf 2 1 / c p weight 1 0.3 0 / c p weight -1 0.7 0 / 1 2 0")));
        Assert.Equal(1.3m, Count(Saved(weighted.Formula)));
        Assert.Equal(1.6m, Count(Saved(weighted.Extend(Read("p cnf 3 1 / -2 3 0")).Formula)));
    }

    [Fact]
    public void An_empty_projection_has_one_model() =>
        Assert.Single(Preprocessor.Run(Read("p cnf 2 1 / c p show 0 / 1 2 0")).OpenSession().Models([]));

    /// <summary>By brute force, from the text alone.</summary>
    private static decimal Count(string text)
    {
        var lines = text.Split('\n').Select(line => line.Split(' ')).ToList();
        var sample = Sample.Of(Formula.Parse(text));
        var shown = lines.SingleOrDefault(line => line is ["c", "p", "show", ..])?[3..^1].Select(int.Parse)
            ?? Enumerable.Range(1, sample.Variables);
        var weights = lines.Where(line => line is ["c", "p", "weight", ..])
            .ToDictionary(line => (int)Number(line[3]), line => Number(line[4]));
        var multiplier = lines.Find(line => line is ["c", "MUST", ..]) is { } found ? Number(found[4]) : 1;
        return multiplier * sample.Models().Select(model => model & Sample.Mask(shown)).Distinct().Sum(model =>
            shown.Aggregate(
                1m,
                (product, variable) =>
                    product * weights.GetValueOrDefault((model & Sample.Mask([variable])) != 0 ? variable : -variable, 1)));

        static decimal Number(string word) => decimal.Parse(word, CultureInfo.InvariantCulture);
    }
}

using CnfPrep.Engine;
using CnfPrep.Tests.Modelling;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Techniques;

public class KeptCountTests
{
    private static readonly string[] Able =
        [.. TechniqueCatalog.All.Where(technique => technique.Keeps >= Keeps.Count).Select(technique => technique.Name)];

    [Fact]
    public void The_output_has_the_count_of_the_input_and_its_models_reconstruct()
    {
        var shrunk = 0;
        Seeds.Each(2500, dice =>
        {
            var sample = Samples.Any(dice, dice.Between(2, 11));
            sample = sample with { Variables = sample.Variables + dice.Between(0, 2) };
            var frozen = RandomOptions.Frozen(dice, sample.Variables);
            var stack = Products.Resaved(Preprocessor.Run(sample.ToFormula(), Options(dice, frozen)));
            var output = Sample.Of(Products.Resaved(stack.Formula));

            var answers = output.Models().Select(bits => SolverAnswer.FromLiterals(
                Enumerable.Range(1, output.Variables).Select(variable => RandomTree.Has(bits, variable - 1) ? variable : -variable)));
            Assert.Equal(sample.Models(), answers.Select(answer => Sample.Bits(stack.Reconstruct(answer).Model)).Order());
            shrunk += stack.Reduction.Stack.Count > 0 ? 1 : 0;
        });
        Assert.InRange(shrunk, FullRun.Rounds(500), FullRun.Rounds(2500));
    }

    [Fact]
    public void Projected_and_weighted_counts_are_kept() => Seeds.Each(1200, dice =>
    {
        var sample = Samples.Any(dice, dice.Between(2, 10));
        var isProjected = dice.OneIn(2);
        int[] counted = [.. Enumerable.Range(1, sample.Variables).Where(_ => !isProjected || dice.OneIn(2))];
        var weights = counted.Where(_ => dice.OneIn(3)).SelectMany(variable => new[] { variable, -variable });
        var text = $"c t {(isProjected ? "pwmc" : "wmc")}\n{sample}"
            + string.Concat(weights.Select(literal => $"c p weight {literal} {dice.Between(2, 9)} 0\n"))
            + (isProjected ? $"c p show {string.Join(' ', counted)} 0\n" : "");
        var input = Formula.Parse(text);
        var options = Options(dice, []) with { Preserve = dice.Pick([Preserve.Auto, Preserve.Count]) };
        var stack = Preprocessor.Run(input, isProjected ? options with { Techniques = RandomOptions.Any(dice, []).Techniques } : options);

        Assert.Empty(stack.Warnings);
        Assert.Equal(WeightedCount(input), WeightedCount(Products.Resaved(stack.Formula)));
    });

    [Fact]
    public void An_extension_keeps_the_count() => Seeds.Each(600, dice =>
    {
        var first = Samples.Any(dice, dice.Between(2, 9));
        var added = new Sample(first.Variables + 1, [dice.Literals(3, first.Variables + 1), dice.Literals(2, first.Variables)]);
        var wasKept = !dice.OneIn(3);
        var withoutHelpers = RandomOptions.HeedingTheFile(RandomOptions.Any(dice, [])) with { Without = ["bva"] };
        var stack = Preprocessor.Run(first.ToFormula(), wasKept ? Options(dice, []) : withoutHelpers);
        var extended = Products.Resaved(stack)
            .Extend(added.ToFormula(), new PreprocessOptions { Preserve = wasKept ? Preserve.Auto : Preserve.Count });
        Assert.Equal(added.With(first.Clauses).Models().Count, Sample.Of(extended.Formula).Models().Count);
    });

    [Fact]
    public void Fixed_equal_and_defined_variables_go()
    {
        // 1 is fixed, 2 equals 3, and 4 is a gate. 7 is defined only because 5 and 6 differ, which its own clauses do not show.
        var sample = Sample.Of("1 2 8, 1 -2 8, 1 2 -8, 1 -2 -8, -2 3, 2 -3, -4 2, -4 8, 4 -2 -8, 5 6 9, -9 5 6, 7 -5, -7 -6, 10 11 2");
        var stack = Preprocessor.Run(sample.ToFormula(), new PreprocessOptions { Preserve = Preserve.Count, Renumber = true });
        Assert.Equal(sample.Models().Count, Sample.Of(stack.Formula).Models().Count);
        Assert.InRange(stack.Formula.VariableCount, 0, 6);
    }

    [Fact]
    public void A_technique_that_cannot_keep_the_count_is_refused_by_name()
    {
        var options = new PreprocessOptions { Preserve = Preserve.Count, Techniques = ["units", "bce"] };
        var fault = Assert.Throws<CnfException>(() => Preprocessor.Run(Sample.Of("1 2").ToFormula(), options)).Diagnostic;
        Assert.Equal(OptionCodes.CannotKeepCount, fault.Code);
        Assert.Contains("'bce'", fault.Message, StringComparison.Ordinal);
    }

    private static PreprocessOptions Options(Dice dice, int[] frozen) => RandomOptions.HeedingTheFile(RandomOptions.Any(dice, frozen)) with
    {
        Preserve = Preserve.Count,
        Techniques = dice.OneIn(2) ? [] : [.. dice.Shuffled(Able).Take(dice.Between(1, 4))],
    };

    private static long WeightedCount(Formula formula)
    {
        var document = formula.Document;
        var mask = document.Projection is { } projection ? Sample.Mask(projection.Variables) : -1;
        return Sample.Of(formula).Models().DistinctBy(bits => bits & mask).Sum(bits => document.Counting!.Weights
            .Where(weight => RandomTree.Has(bits, Math.Abs(weight.Literal) - 1) == weight.Literal > 0)
            .Aggregate(1L, (product, weight) => product * (weight.Text[0] - '0')));
    }
}

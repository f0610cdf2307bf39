using CnfPrep.Engine;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Techniques;

public class PromiseTests
{
    public static TheoryData<string> Techniques => [.. RandomOptions.TechniqueNames];

    [Theory]
    [MemberData(nameof(Techniques))]
    public void Each_technique_alone_does_something_and_keeps_the_promises(string technique)
    {
        var changed = 0;
        Seeds.Each(200, dice =>
        {
            var sample = Samples.Any(dice, dice.Between(3, 8));
            var frozen = RandomOptions.Frozen(dice, sample.Variables);
            var options = new PreprocessOptions { Techniques = [technique], Freeze = RandomOptions.Items(frozen) };
            var result = Sample.Of(Promises.Check(sample, frozen, options).Formula);

            changed += result.Keys().SequenceEqual(sample.Normalised().Keys()) ? 0 : 1;
            if (TechniqueCatalog.Named(technique).KeepsAllModels)
                Assert.Equal(sample.Models(), result.Models());
        });
        Assert.True(changed > 0);
    }

    [Fact]
    public void Any_order_effort_and_budget_keeps_the_promises() => Seeds.Each(3000, dice =>
    {
        var sample = Samples.Any(dice, dice.Between(2, 9));
        var frozen = RandomOptions.Frozen(dice, sample.Variables);
        Promises.Check(sample, frozen, RandomOptions.Any(dice, frozen));
    });

    [Fact]
    public void A_budget_of_nothing_only_drops_repeats_and_tautologies() => Seeds.Each(50, dice =>
    {
        var sample = Samples.Any(dice, 8);
        var result = Preprocessor.Run(sample.ToFormula(), new() { Budget = 0 });
        Assert.Equal(sample.Normalised().Keys(), Sample.Of(result.Formula).Keys());
    });

    [Theory]
    [MemberData(nameof(Techniques))]
    public void A_frozen_unit_that_stands_alone_is_not_found_again(string technique)
    {
        var result = Preprocessor.Run(
            Sample.Of("1, 2 3").ToFormula(), new() { Techniques = [technique], FreezeAll = true, Budget = 10_000 });
        Assert.Equal(["normalise", technique], result.Statistics!.Passes.Select(pass => pass.Technique));
    }

    [Fact]
    public void Cancellation_stops_a_run()
    {
        using var source = new CancellationTokenSource();
        var formula = Samples.Any(new Dice(1), 200).ToFormula();
        Assert.Throws<OperationCanceledException>(() =>
            Preprocessor.Run(formula, new() { FreezeAll = true }, new CancelOnReport(source), source.Token));
    }

    private sealed class CancelOnReport(CancellationTokenSource source) : IProgress<PreprocessProgress>
    {
        public void Report(PreprocessProgress value) => source.Cancel();
    }
}

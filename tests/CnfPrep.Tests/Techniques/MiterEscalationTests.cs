using CnfPrep.Engine;
using CnfPrep.Foundation;
using CnfPrep.Jobs;
using CnfPrep.Tests.Oracle;

namespace CnfPrep.Tests.Techniques;

public sealed class MiterEscalationTests
{
    [Fact]
    public void A_miter_that_was_left_open_is_swept_again_once_the_search_has_gone_on()
    {
        var original = Miters.OfMultipliers(new Dice(1), width: 12).ToFormula();
        var untouched = Preprocessor.Run(original, new() { Budget = 0 });
        var open = new SimplifiedFormula(untouched.Reduction with { Hints = new SearchHints(null, IsOpenMiter: true) }, null);
        using var scratch = new ScratchDirectory();
        var escalation = new MiterEscalation(
            new PreparedFormula("miter", open, original, null), scratch, QuietHost.FrontEnd);

        Assert.Equal(SolveStatus.Unknown, open.Status);
        Assert.False(escalation.FindsBetter(searchSteps: 1000));
        Assert.True(escalation.FindsBetter(searchSteps: 40_000_000));
        Assert.Equal(SolveStatus.Unsatisfiable, escalation.Best.Simplified.Solve().Status);
    }
}

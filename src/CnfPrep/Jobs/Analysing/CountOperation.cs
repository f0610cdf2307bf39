using System.Numerics;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Questions;
using static System.FormattableString;

namespace CnfPrep.Jobs;

/// <summary>Counts the models of a formula, or of a stack's original.</summary>
internal static class CountOperation
{
    /// <summary>Null if the time limit passes, which covers the reading too.</summary>
    public static BigInteger? Run(
        InputFile input, IEnumerable<WordList> assumptions, TimeLimit limit, FrontEnd frontEnd)
    {
        try
        {
            limit.Phase = "reading";
            var (question, givens) = Read(input, assumptions, frontEnd with { Cancellation = limit.Token });
            var limits = new CountLimits
            {
                Progress = decisions => frontEnd.Show(input.Name, Invariant($"counting, {decisions:N0} decisions")),
            };
            limit.Phase = "counting";
            frontEnd.Show(input.Name, "simplifying");
            return question.Factor * CompiledCount.Of(
                question.Formula, givens, askable: [], limits, limit.Token).Models;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private static (CountQuestion Question, Givens Givens) Read(
        InputFile input, IEnumerable<WordList> assumptions, FrontEnd frontEnd)
    {
        if (input.IsStack())
        {
            var reduction = frontEnd.ReadStack(input).Reduction;
            return (CountQuestion.Of(reduction, input.Name), WordList.GivensOf(assumptions, reduction.Words));
        }

        var formula = frontEnd.ReadAndWarn(input);
        foreach (var warning in formula.Warnings.Where(warning => warning.Code == InputCodes.ProjectionsDiffer))
            frontEnd.Report(warning);
        return (CountQuestion.Of(formula.Document, input.Name), WordList.GivensOf(assumptions, formula.Document.Words));
    }
}

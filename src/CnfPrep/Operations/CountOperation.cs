using System.Numerics;
using CnfPrep.Counting;
using CnfPrep.Dimacs;
using CnfPrep.Formulas;
using CnfPrep.Questions;

namespace CnfPrep.Operations;

/// <summary>Counts the models of a formula, or of a stack's original.</summary>
internal static class CountOperation
{
    /// <summary>Null if the time limit passes, which covers the reading too.</summary>
    public static BigInteger? Run(InputFile input, IEnumerable<WordList> assumptions, TimeSpan? timeout, FrontEnd frontEnd)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(frontEnd.Cancellation);
        limit.CancelAfter(timeout ?? Timeout.InfiniteTimeSpan);
        try
        {
            var (question, words) = Read(input, frontEnd with { Cancellation = limit.Token });
            int[] literals = [.. assumptions.SelectMany(list => list.Literals(words))];
            var limits = new CountLimits
            {
                Progress = decisions => frontEnd.Show(input.Name, FormattableString.Invariant($"counting, {decisions:N0} decisions")),
            };
            frontEnd.Show(input.Name, "simplifying");
            return CompiledCount.Of(question, literals, askable: [], limits, limit.Token).Models;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private static (CnfDocument Question, VariableWords Words) Read(InputFile input, FrontEnd frontEnd)
    {
        if (input.IsStack())
        {
            var reduction = input.ReadStack().Reduction;
            return (CountQuestion.Of(reduction, input.Name), reduction.Words);
        }

        // A line that was not understood, such as weights in another notation, would make the plain count a wrong answer.
        var formula = frontEnd.ReadAndWarn(input);
        if (formula.Warnings.FirstOrDefault(warning => InputCodes.ConcernsCounting(warning.Code)) is { } dropped)
        {
            const string Message = "This line gives weights or a goal, and the counter supports neither. Remove it for the plain count.";
            throw new CnfException(dropped with { Code = CountCodes.Weighted, Message = Message, IsWarning = false });
        }

        return (CountQuestion.Of(formula.Document, input.Name), formula.Document.Words);
    }
}

using CnfPrep.Formulas;
using CnfPrep.Questions;

namespace CnfPrep.Jobs;

/// <summary>Goes on from a first model to the one that was asked for, and writes that.</summary>
/// <param name="name">That of the formula.</param>
/// <param name="writer">Takes the model.</param>
/// <param name="steps">They leave the best model so far.</param>
/// <param name="limit">So does this.</param>
/// <param name="frontEnd">Shows the progress.</param>
internal sealed class BestAnswer(
    string name, CheckedAnswerWriter writer, SearchLimits steps, TimeLimit limit, FrontEnd frontEnd)
    : IProgress<GoalOutcome>
{
    public AnswerSummary OfProducts(ProductRequest wanted, Configuration choices, Model known)
    {
        var options = new OptimizeOptions { MaxSteps = steps.MaxSteps, Progress = this };
        Product? product;
        try
        {
            product = wanted.Find(choices, options, limit.Token);
        }
        catch (OperationCanceledException) when (wanted.Goals.Length > 0)
        {
            product = wanted.Unproved(choices, known);
        }

        if (product is null)
            return writer.Satisfiable([known]);
        var stopReason = StopReasonOf(product.IsProved);
        var summary = writer.Satisfiable([product.Model], ProductWording.Of(product));
        return summary with { Goals = product.Goals, StopReason = stopReason };
    }

    /// <summary>It uses up the session's solver.</summary>
    public AnswerSummary OfWeighted(Session session, Assumption[] assumptions, Model known)
    {
        var search = new CheapestModel(session.Inquiry.Reduction, assumptions)
        {
            MaxSteps = steps.MaxSteps ?? long.MaxValue,
            Progress = this,
        };
        var best = session.Ask((_, lease) => search.From(known, () => lease.Engine, limit.Token), default);
        var stopReason = StopReasonOf(best.Cost!.IsProved);
        return writer.Weighted(best.Model, best.Cost) with { StopReason = stopReason };
    }

    void IProgress<GoalOutcome>.Report(GoalOutcome value) => frontEnd.Show(name, ProductWording.Of(value));

    private string? StopReasonOf(bool isProved)
    {
        if (frontEnd.Process.IsAbort)
            limit.Token.ThrowIfCancellationRequested();
        return limit.Token.IsCancellationRequested ? limit.Reason : isProved ? null : steps.StopReason;
    }
}
